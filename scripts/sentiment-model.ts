import { Classifier } from '../src/domain/analysis/classifier/classifier.ts';
import { balanced, train } from '../src/domain/analysis/classifier/train.ts';
import { sentimentFeatures } from '../src/domain/analysis/sentiment/features.ts';
import type { Labelled } from '../src/features/analysis/training.ts';
import { loadValences } from '../src/features/analysis/valences.ts';
import { labelledRows, type Split } from './accuracy/split.ts';
import { SEED } from './mention-rows.ts';

// More epochs overfit the topics of the training period, and do worse on other topics.
const TRAINING = { epochs: 5, maxFeatures: 22_000 };

// The name of a group of people carries no sentiment, whatever the training sets say about that group.
const GROUPS =
  `gay gays lesbian lesbians trans transgender black blacks white whites asian asians muslim muslims jew jews
  jewish christian christians immigrant immigrants refugee refugees woman women man men liberal liberals conservative
  conservatives`.split(/\s+/);

// The Reddit labels are derived from emotion labels, so they get a lower weight.
export const SENTIMENT_SETS = [
  { name: 'tweets of 2013 to 2016', file: 'sentiment_tweets.csv', weight: 1 },
  { name: 'Reddit comments', file: 'sentiment_reddit.csv', weight: 0.2 },
];

/** Proper names: words that are usually capitalised mid-sentence and have no valence. */
function namesIn(rows: readonly Labelled[]): Set<string> {
  const capitalBalance = new Map<string, number>();
  for (const { text } of rows) {
    for (const [word] of text.matchAll(/(?<=[a-z,] #?)[A-Za-z]{2,}/g)) {
      const lower = word.toLowerCase();
      capitalBalance.set(lower, (capitalBalance.get(lower) ?? 0) + (word === lower ? -1 : 1));
    }
  }
  const names = [...capitalBalance].filter(([word, count]) => count > 1 && !loadValences().has(word));
  return new Set(names.flatMap(([word]) => [word, `${word}s`].filter((form) => (capitalBalance.get(form) ?? 0) >= 0)));
}

/**
 * Names stay in during training, to absorb the sentiment about their topics. That sentiment goes out of date, so they
 * are then removed.
 */
function withoutNames({ data }: Classifier, names: ReadonlySet<string>): Classifier {
  const kept = data.features.map(
    (feature) =>
      !String(feature)
        .split(/[ ~]/)
        .some((word) => names.has(word)),
  );
  return new Classifier({
    ...data,
    features: data.features.filter((_, index) => kept[index]),
    weights: data.weights.filter((_, index) => kept[Math.floor(index / data.labels.length)]),
  });
}

export function trainSentiment(
  folder: string,
  splits: readonly Split[],
  isUsed: (row: Labelled) => boolean = () => true,
): Classifier {
  const sets = SENTIMENT_SETS.map(({ file, weight }) => ({
    weight,
    rows: splits.flatMap((split) => labelledRows<Labelled>(folder, file, split)).filter(isUsed),
  }));
  const examples = sets.flatMap(({ rows, weight }) =>
    balanced(rows.map(({ text, label }) => ({ label, weight, features: sentimentFeatures(text, loadValences()) }))),
  );
  const names = new Set([...namesIn(sets.flatMap(({ rows }) => rows)), ...GROUPS]);
  return withoutNames(train('sentiment', examples, SEED, TRAINING), names);
}
