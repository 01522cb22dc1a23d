import type { Classifier } from '../classifier/classifier.ts';
import { FeatureRows } from './feature-rows.ts';
import type { Valences } from './features.ts';

export const SENTIMENTS = ['negative', 'neutral', 'positive'] as const;
type Sentiment = (typeof SENTIMENTS)[number];

export interface SentimentResult {
  sentiment: Sentiment;
  /** The model's probability for that sentiment, to three decimals. */
  sentiment_probability: number;
}

/** Built on each model's first use. The valences are not part of the key, because there is only one set. */
const featureRows = new WeakMap<Classifier, FeatureRows>();

export function sentimentOf(text: string, valences: Valences, model: Classifier): SentimentResult {
  const rows = featureRows.get(model) ?? new FeatureRows(model, valences);
  featureRows.set(model, rows);
  const probabilities = model.probabilitiesOfRows(rows.of(text));
  const sentiment = SENTIMENTS.reduce((best, other) =>
    (probabilities[other] ?? 0) > (probabilities[best] ?? 0) ? other : best,
  );
  return { sentiment, sentiment_probability: Math.round((probabilities[sentiment] ?? 0) * 1000) / 1000 };
}
