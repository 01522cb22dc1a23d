import type { Match } from '../match.ts';
import type { Token } from '../terms/tokens.ts';
import { wordAt } from '../terms/words.ts';
import { ILLNESS_PAIRS, roleOf } from './cues.ts';

/** One word of the text, or all the words that name one illness. */
export interface Part {
  word: string;
  /** The word's role in capitals, if it has one, and otherwise the word. */
  shape: string;
  /** Set only for an illness. */
  sense?: Match['sense'];
  /** Whether the illness has a sudden onset, as most in the lexicon do. */
  acute?: boolean;
}

const DENIAL = /^(?:no|without|negative for|not have|(?:don|didn|doesn)'?t (?:have|get)|never had)(?: an?| the| any)?$/;
const PREVENTION = /^(?:shots?|jabs?|vaccines?|vaccinations?|boosters?)$/;
const AFTER_NOUN = /^(?:and|or|but|so|for|from|since|on|in|at|is|has|i|this|that|last|right|now|today|again)$/;
const ILLNESS_HAZARDS = new Set(['illness', 'infection', 'contagious', 'virus']);
const QUOTES = /^["“”'‘’]$/;

/** The lexicon determines the sense of its own terms. This handles the simplest cases for other illnesses. */
function senseAfter(earlier: readonly Part[], next: Token | undefined): Match['sense'] {
  if (next && PREVENTION.test(next.folded)) return 'prevented';
  let before = '';
  for (const { word } of earlier.slice(-3).reverse()) {
    before = before ? `${word} ${before}` : word;
    if (DENIAL.test(before)) return 'negated';
  }
  return 'literal';
}

function isIllness({ group, name, sense }: Match): boolean {
  if (group !== 'hazard') return group !== 'severity';
  return sense === 'figurative' || ILLNESS_HAZARDS.has(name);
}

function isIllnessPair(first: string, second: string, next: Token | undefined): boolean {
  if (!ILLNESS_PAIRS.get(first)?.includes(second)) return false;
  // Not "a cold beer".
  return second !== 'cold' || next?.kind !== 'word' || AFTER_NOUN.test(next.folded);
}

function plainPart({ kind, folded }: Token): Part {
  if (kind === 'address') {
    const word = folded.startsWith('@') ? 'HANDLE' : 'LINK';
    return { word, shape: word };
  }
  const first = folded.charCodeAt(0);
  if (first >= 48 && first <= 57) return { word: 'NUMBER', shape: 'NUMBER' };
  if (kind === 'symbol' && QUOTES.test(folded)) return { word: '"', shape: '"' };
  return { word: folded, shape: roleOf(folded) ?? folded };
}

/** A quick check that is false for most texts: those whose outline would contain no illness and no treatment. */
export function mayNameIllness(tokens: readonly Token[], matches: readonly Match[]): boolean {
  if (matches.some(isIllness)) return true;
  return tokens.some(({ folded }, at) => {
    const role = roleOf(folded);
    if (role === 'ILLNESS' || role === 'ACUTE' || role === 'TREATED') return true;
    return isIllnessPair(folded, wordAt(tokens, at + 1), tokens[at + 2]);
  });
}

/** The text with its illnesses marked, whether or not they are in the lexicon, and people replaced by their roles. */
export function outlineOf(tokens: readonly Token[], matches: readonly Match[]): Part[] {
  const known = matches.filter(isIllness).sort((one, other) => one.start - other.start);
  const parts: Part[] = [];
  let upcoming = 0;
  let consumedUntil = 0;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (!token || token.end <= consumedUntil || token.folded === '#') continue;
    while ((known[upcoming]?.end ?? Infinity) <= token.start) upcoming++;
    const match = known[upcoming];
    const next = tokens[at + 1];
    const nextIsFree = next && (!match || match.start >= next.end);
    if (match && match.start < token.end) {
      parts.push({
        word: token.folded,
        shape: 'ILLNESS',
        sense: match.sense,
        acute: roleOf(token.folded) !== 'ILLNESS',
      });
      consumedUntil = match.end;
    } else if (nextIsFree && isIllnessPair(token.folded, next.folded, tokens[at + 2])) {
      parts.push({
        word: `${token.folded}_${next.folded}`,
        shape: 'ILLNESS',
        acute: !next.folded.startsWith('attack'),
        sense: senseAfter(parts, tokens[at + 2]),
      });
      consumedUntil = next.end;
    } else {
      const part = plainPart(token);
      const acute = part.shape === 'ACUTE';
      const ill = acute || part.shape === 'ILLNESS';
      parts.push(ill ? { word: part.word, shape: 'ILLNESS', sense: senseAfter(parts, next), acute } : part);
    }
  }
  return parts;
}
