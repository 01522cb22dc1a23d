import type { Classifier, Features } from '../classifier/classifier.ts';
import type { Match, Mention } from '../match.ts';
import type { Token } from '../terms/tokens.ts';
import { featuresOf } from './features.ts';
import { ERA, type Frame, frameOf } from './frame.ts';
import { mayNameIllness, outlineOf, type Part } from './outline.ts';

export const MENTIONS: readonly Mention[] = ['personal', 'discussion', 'figurative'];

export function mentionFeatures(text: string, tokens: readonly Token[], matches: readonly Match[]): Features {
  return featuresOf(text, outlineOf(tokens, matches));
}

function isNews(parts: readonly Part[]): boolean {
  return parts.some(({ shape }) => shape === 'NEWS') && !parts.some(({ shape }) => /^(?:I|ME|MY|KIN)$/.test(shape));
}

/** The labels that the rules allow. The model chooses among them. */
function candidatesFor(parts: readonly Part[]): readonly Mention[] {
  const literal: { acute: Part['acute']; frame: Frame }[] = [];
  parts.forEach(({ sense, acute }, at) => {
    if (sense === 'literal') literal.push({ acute, frame: frameOf(parts, at) });
  });
  if (literal.length > 0) {
    if (literal.every(({ frame }) => frame === 'era')) return ['discussion'];
    if (literal.some(({ acute, frame }) => acute && frame === 'claimed')) return ['personal', 'figurative'];
    if (literal.every(({ acute, frame }) => acute && frame === 'supposed')) return ['discussion', 'figurative'];
    return literal.every(({ acute }) => acute) && isNews(parts) ? ['discussion', 'figurative'] : MENTIONS;
  }
  if (parts.some(({ word, sense }) => sense === 'figurative' && !ERA.test(word))) return ['figurative'];
  if (parts.some(({ sense }) => sense)) return ['discussion'];
  // "I was diagnosed with" reports an illness even when its name is in no list.
  if (parts.some(({ shape }, at) => shape === 'TREATED' && frameOf(parts, at) === 'claimed')) return ['personal'];
  return parts.some(({ shape }) => shape === 'TREATED') ? ['discussion', 'personal'] : ['discussion'];
}

/** Classifies a text: someone is ill, illness is being discussed, or illness words are used figuratively. */
export function mentionOf(
  text: string,
  tokens: readonly Token[],
  matches: readonly Match[],
  model: Classifier,
): Mention {
  if (!mayNameIllness(tokens, matches)) return 'discussion';
  const parts = outlineOf(tokens, matches);
  const candidates = candidatesFor(parts);
  const probabilities = candidates.length > 1 ? model.probabilities(featuresOf(text, parts)) : {};
  return candidates.reduce((best, mention) =>
    (probabilities[mention] ?? 0) > (probabilities[best] ?? 0) ? mention : best,
  );
}
