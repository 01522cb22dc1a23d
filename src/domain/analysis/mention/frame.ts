import { wordSet } from '../terms/words.ts';
import type { Part } from './outline.ts';

/**
 * How a clause refers to an illness. `claimed` is asserted: "my son has measles". `supposed` is hypothetical: "hope I
 * don't get the flu". `era` is a period of time: "we moved here before covid".
 */
export type Frame = 'claimed' | 'supposed' | 'era' | 'plain';

const CLAUSE_PARTS = 8;
const CLAUSE_END = new Set(['.', '!', '?', ',', ';', ':', '"', '\n\n', 'but', 'because', 'cause']);
/** Illness names that can also mean a period of time. */
export const ERA = /^(?:covid|corona|pandemic)/;
const ERA_BEFORE = new Set(['pre', 'post', 'before', 'during', 'since']);
const FILLER =
  wordSet(`a an the some so really very just still also now both all already finally definitely currently bad nasty mild high
  terrible horrible awful severe case bout touch of been am is are was were 's s ' " with down came come for feel feeling
  home diagnosed NUMBER`);
const OWNED = new Set(['this', 'that', 'my', 'our']);

function clauseBefore(parts: readonly Part[], at: number): Part[] {
  const near = parts.slice(Math.max(0, at - CLAUSE_PARTS), at);
  return near.slice(near.findLastIndex(({ word }) => CLAUSE_END.has(word)) + 1);
}

/** Who the clause is about: the nearest person before the illness. */
export function subjectOf(parts: readonly Part[], at: number): string {
  const person = clauseBefore(parts, at).findLast(({ shape }) => /^(?:I|ME|MY|KIN|YOU|THEY)$/.test(shape));
  return person?.shape ?? 'none';
}

export function frameOf(parts: readonly Part[], at: number): Frame {
  const clause = clauseBefore(parts, at);
  const last = clause.at(-1)?.word ?? '';
  if (ERA_BEFORE.has(last) && ERA.test(parts[at]?.word ?? '')) return 'era';
  // In "I hope this flu ends", the ending is hypothetical but the flu is real.
  if (!OWNED.has(last) && clause.some(({ shape }) => shape === 'IF')) return 'supposed';
  const subject = clause.findLastIndex(({ word, shape }) => shape !== 'HAVE' && !FILLER.has(word));
  const shape = clause[subject]?.shape;
  if (shape === 'I') return 'claimed';
  const isKnown = shape === 'KIN' && clause.slice(0, subject).some((part) => part.shape === 'MY');
  return isKnown ? 'claimed' : 'plain';
}
