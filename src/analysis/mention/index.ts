import type { Classifier, Features } from '../classifier/classifier.ts';
import type { Match, Mention } from '../match.ts';
import type { Token } from '../terms/tokens.ts';
import { featuresOf } from './features.ts';
import { outlineOf, type Part } from './outline.ts';

export const MENTIONS: readonly Mention[] = ['personal', 'discussion', 'figurative'];

export function mentionFeatures(text: string, tokens: readonly Token[], matches: readonly Match[]): Features {
  return featuresOf(text, outlineOf(tokens, matches));
}

/** The answers that the rules leave open. */
function candidatesFor(parts: readonly Part[]): readonly Mention[] {
  const senses = parts.filter((part) => part.sense).map((part) => part.sense);
  if (senses.includes('literal')) return MENTIONS;
  if (senses.includes('figurative')) return ['figurative'];
  // "I was diagnosed with" reports an illness even when its name is in no list.
  if (senses.length === 0 && parts.some(({ shape }) => shape === 'CARE')) return ['discussion', 'personal'];
  return ['discussion'];
}

/** Whether someone is ill, illness is being discussed, or its words are a figure of speech. */
export function mentionOf(
  text: string,
  tokens: readonly Token[],
  matches: readonly Match[],
  model: Classifier,
): Mention {
  const parts = outlineOf(tokens, matches);
  const candidates = candidatesFor(parts);
  const odds = candidates.length > 1 ? model.probabilities(featuresOf(text, parts)) : {};
  return candidates.reduce((best, mention) => ((odds[mention] ?? 0) > (odds[best] ?? 0) ? mention : best));
}
