// Whether a name in the gazetteer means the place, here.
import type { Token } from '../analysis/terms/tokens.ts';
import { type Span, wordAt, wordSet } from '../analysis/terms/words.ts';
import type { WorldGazetteer, WorldName } from './gazetteer.ts';

export interface FoundName extends Span, WorldName {
  start: number;
  end: number;
}

export const IN = wordSet('in across throughout near around outside en em na no nel nelle im bei');

const DIRECTIONS = wordSet(
  'the north south east west northern southern eastern western central northeast northwest southeast southwest rural downtown midtown uptown greater',
);

const PLACE_NOUNS =
  wordSet(`health officials official authorities county district province state region city town area residents resident man woman
  child teen boy girl school schools hospital hospitals daycare restaurant farm reports records logs confirms sees declares`);

const AFTER_DATELINE =
  /^(?:, [A-Z][\w.]{1,12}(?: [\w.]{1,10})?){0,2}(?:, \d{4})? ?(?:\([^()\n]{2,30}\)|:|[-–—]{1,2} |[–—])/;

const isCapital = (character: string): boolean => character !== character.toLowerCase();

/** Whether a name is in capitals or starts a line, and is followed by an agency or a dash, as in "DHAKA, July 10 (Xinhua)". */
export function isDateline(text: string, start: number, end: number): boolean {
  const written = text.slice(start, end);
  const after = text.slice(end, end + 70);
  const isSetOff = written === written.toUpperCase() || text[start - 1] === '\n';
  return written.length > 3 && isSetOff && AFTER_DATELINE.test(after);
}

export function isAfterTown(text: string, tokens: readonly Token[], at: number): boolean {
  return wordAt(tokens, at - 1) === ',' && isCapital(text.charAt(tokens[at - 2]?.start ?? -1));
}

export function leadOf(tokens: readonly Token[], startToken: number): number {
  let at = startToken - 1;
  while (at > startToken - 4 && DIRECTIONS.has(wordAt(tokens, at))) at--;
  return at;
}

const CODES_THAT_ARE_WORDS = wordSet('ok or in me hi oh on md id pa ms ct de co al la ma');

const AFTER_AN_ADDRESS = wordSet('and but with where area today this last has is after');

/** "Elmhurst, IL" and "Elmhurst IL", but not "Bushwick, OK to go out?" */
function readsAsCode(text: string, tokens: readonly Token[], { start, startToken, endToken }: FoundName): boolean {
  if (!CODES_THAT_ARE_WORDS.has(wordAt(tokens, startToken))) {
    return (
      wordAt(tokens, startToken - 1) === 'in' || /[A-Z][a-z]+,? $/.test(text.slice(Math.max(0, start - 20), start))
    );
  }
  const next = wordAt(tokens, endToken);
  const isFollowedByWord = /^[a-z]/.test(next) && text[tokens[endToken - 1]?.end ?? 0] === ' ';
  return isAfterTown(text, tokens, startToken) && (!isFollowedByWord || AFTER_AN_ADDRESS.has(next));
}

export function hasEvidence(
  text: string,
  tokens: readonly Token[],
  mention: FoundName,
  world: WorldGazetteer,
): boolean {
  const { needs, start, end, startToken, endToken } = mention;
  const written = text.slice(start, end);
  if (needs === 'nothing' || needs === 'capital') return true;
  const inCapitals = written === written.toUpperCase();
  // In a text that shouts, "US", "IN" and "OR" are words.
  const isShouted =
    /^ [A-Z]{2}[A-Z ]{3}/.test(text.slice(end, end + 6)) &&
    !/[a-z]/.test(text.slice(Math.max(0, start - 12), end + 12));
  if (needs === 'capitals') return inCapitals && !isShouted && text[end] !== '$';
  if (needs === 'comma') {
    // A full stop in the middle of a sentence marks an abbreviation.
    return (
      text[end] === '.' &&
      (isAfterTown(text, tokens, startToken) ||
        (written.length > 3 && /^\.(?:,| [a-z])/.test(text.slice(end, end + 3))))
    );
  }
  if (needs === 'code') return inCapitals && !isShouted && readsAsCode(text, tokens, mention);
  const state = wordAt(tokens, endToken) === ',' ? world.longestAt(tokens, endToken + 1)?.name : undefined;
  if (state?.codes.some((code) => mention.codes.some((own) => own.startsWith(code))) || isDateline(text, start, end))
    return true;
  if (needs === 'address') return false;
  const isPartOfName = /^ [A-Z][a-z]+(?: [a-z]|[,.]|$)/.test(text.slice(end, end + 20));
  return (
    PLACE_NOUNS.has(wordAt(tokens, endToken)) || (IN.has(wordAt(tokens, leadOf(tokens, startToken))) && !isPartOfName)
  );
}
