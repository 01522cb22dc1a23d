import { openClaimFeatures, parseText, textFeatures } from '../../src/domain/analysis/category/index.ts';
import type { Classifier, Features } from '../../src/domain/analysis/classifier/classifier.ts';
import { type Example, train } from '../../src/domain/analysis/classifier/train.ts';
import { countCandidates } from '../../src/domain/analysis/events/counts.ts';
import type { Lexicon } from '../../src/domain/analysis/lexicon.ts';
import { TASK_DEFINITIONS } from '../../src/features/analysis/models.ts';
import { graveDiseases } from '../../src/features/analysis/sensitivities.ts';
import { inputsOf } from '../../src/features/analysis/training.ts';
import { SEED } from '../mention-rows.ts';
import type { Row } from './rows.ts';

/** The reference posts count most, being the closest to what the model will read. */
const WEIGHTS: Record<Row['set'], number> = {
  posts: 2.5,
  'more posts': 1,
  quiet: 0.7,
  headlines: 1,
  'more headlines': 0.5,
  written: 0.5,
  tweets: 0.3,
  who: 0.2,
};
const CLAIM_OPTIONS = { maxFeatures: 5000, learningRate: 0.2, decay: 0.03 };
const COUNT_OPTIONS = { maxFeatures: 5000, learningRate: 0.3, decay: 0.001 };

function anyOf([features, ...alternatives]: Features[], isTrue: boolean, weight: number): Example[] {
  return features ? [{ features, alternatives, label: isTrue ? 'yes' : 'no', weight }] : [];
}

export function trainCategory(rows: readonly Row[], lexicon: Lexicon): Record<'category' | 'claims', Classifier> {
  const grave = graveDiseases();
  const read = rows.map(({ text, label, set }) => ({
    parsed: parseText(...inputsOf(lexicon, text), grave),
    label,
    set,
    weight: WEIGHTS[set],
  }));
  const texts = read.map(({ parsed, label, weight }) => ({ features: textFeatures(parsed), label, weight }));
  const claims = read
    .filter(({ set }) => set !== 'who')
    .flatMap(({ parsed, label, weight }) => anyOf(openClaimFeatures(parsed), label === 'report', weight));
  return {
    category: train('category', texts, SEED, TASK_DEFINITIONS.category.options),
    claims: train('claims', claims, SEED, CLAIM_OPTIONS),
  };
}

/** A number is taken to be the total if it equals the label. */
export function trainCounts(rows: readonly Row[], lexicon: Lexicon): Record<'cases' | 'deaths', Classifier> {
  const read = rows
    .filter(({ cases }) => cases !== undefined)
    .filter(({ label }) => label === 'event')
    .map((row) => ({ row, candidates: countCandidates(...inputsOf(lexicon, row.text)) }));
  const modelOf = (count: 'cases' | 'deaths'): Classifier => {
    const examples = read.flatMap(({ row, candidates }) => {
      const right = candidates.filter(({ value }) => value === row[count]);
      // WHO's reports often state a total that their label leaves out.
      if (row.set === 'who' && right.length === 0) return [];
      const weight = row.set === 'who' ? 0.4 : 1;
      const wrong = candidates.filter(({ value }) => value !== row[count]);
      return [
        ...anyOf(
          right.map(({ features }) => features),
          true,
          weight,
        ),
        ...wrong.map(({ features }) => ({ features, label: 'no', weight })),
      ];
    });
    return train(count, examples, SEED, COUNT_OPTIONS);
  };
  return { cases: modelOf('cases'), deaths: modelOf('deaths') };
}
