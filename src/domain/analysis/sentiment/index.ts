import type { Classifier } from '../classifier/classifier.ts';
import { FeatureRows } from './feature-rows.ts';
import type { Valences } from './features.ts';

export const SENTIMENTS = ['negative', 'neutral', 'positive'] as const;
type Sentiment = (typeof SENTIMENTS)[number];

export interface Mood {
  sentiment: Sentiment;
  /** The model's probability for that sentiment, to three decimals. */
  sentiment_probability: number;
}

/** Made when a model is first used. There is only one set of valences. */
const featureRows = new WeakMap<Classifier, FeatureRows>();

export function sentimentOf(text: string, valences: Valences, model: Classifier): Mood {
  const rows = featureRows.get(model) ?? new FeatureRows(model, valences);
  featureRows.set(model, rows);
  const odds = model.probabilitiesOfRows(rows.of(text));
  const sentiment = SENTIMENTS.reduce((best, other) => ((odds[other] ?? 0) > (odds[best] ?? 0) ? other : best));
  return { sentiment, sentiment_probability: Math.round((odds[sentiment] ?? 0) * 1000) / 1000 };
}
