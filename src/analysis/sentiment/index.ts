import type { Classifier } from '../classifier/classifier.ts';
import { sentimentFeatures, type Valences } from './features.ts';

export const SENTIMENTS = ['negative', 'neutral', 'positive'] as const;
type Sentiment = (typeof SENTIMENTS)[number];

export interface Mood {
  sentiment: Sentiment;
  /** The model's probability for that sentiment, to three decimals. */
  sentiment_probability: number;
}

export function sentimentOf(text: string, valences: Valences, model: Classifier): Mood {
  const odds = model.probabilities(sentimentFeatures(text, valences));
  const sentiment = SENTIMENTS.reduce((best, other) => ((odds[other] ?? 0) > (odds[best] ?? 0) ? other : best));
  return { sentiment, sentiment_probability: Math.round((odds[sentiment] ?? 0) * 1000) / 1000 };
}
