import type { Token } from '../../analysis/terms/tokens.ts';
import { type Span, wordAt, wordSet } from '../../analysis/terms/words.ts';

/**
 * How a text relates to a place that it names. `away` is a distance or a view, implying that the writer is not there.
 */
export type Relation = 'in' | 'at' | 'named' | 'to' | 'near' | 'from' | 'away';

/** Words that may come between a preposition and its place. */
const FILLERS = wordSet(`the # el downtown uptown central north south east west northern southern eastern western upper
  lower mid prime historic beautiful sunny trendy`);
const IN = wordSet('in en inside across throughout');
const AT = wordSet('at on @');
const NEAR = wordSet('near nr by around off outside beside cerca');
const CLOSE = wordSet('close closer next steps step block blocks walk walking adjacent across');
const PARTS = wordSet(
  'heart center centre middle part parts side streets borough neighborhood section residents resident',
);
const VIEWS = wordSet('view views overlooking skyline facing');
const JOURNEYS = wordSet(
  'stop stops ride commute access train trains subway ferry away mile miles hour hours convenient easy quick fast',
);
const MINUTES = /^(\d{0,3})(?:m|mns?|mnts?|mins?|minutes?|minutos)$/;
const SHORT_TRIP_MINUTES = 5;

/** The duration in minutes stated by the three words ending at `index`. Infinity for "minutes" without a number. */
function minutesAt(tokens: readonly Token[], index: number): number | undefined {
  for (let at = index; at > index - 3; at--) {
    const found = MINUTES.exec(wordAt(tokens, at));
    if (found) return Number(found[1] || wordAt(tokens, at - 1)) || Infinity;
    if (tokens[at]?.kind !== 'word' && wordAt(tokens, at) !== '.') break;
  }
  return undefined;
}

/** `index` points to the word before "to" or "from". */
function distanceAt(tokens: readonly Token[], index: number): Relation | undefined {
  const word = wordAt(tokens, index);
  if (CLOSE.has(word) || CLOSE.has(wordAt(tokens, index - 1))) return 'near';
  const minutes = minutesAt(tokens, index);
  if (minutes !== undefined) return minutes <= SHORT_TRIP_MINUTES ? 'near' : 'away';
  return JOURNEYS.has(word) ? 'away' : undefined;
}

export function relationOf(tokens: readonly Token[], { startToken, endToken }: Span): Relation {
  let index = startToken - 1;
  while (index > startToken - 4 && FILLERS.has(wordAt(tokens, index))) index--;
  const [word, earlier] = [wordAt(tokens, index), wordAt(tokens, index - 1)];

  if (VIEWS.has(wordAt(tokens, endToken)) || VIEWS.has(word === 'of' ? earlier : word)) return 'away';
  if (IN.has(word) || (word === 'of' && PARTS.has(earlier)) || (word === 'over' && earlier === 'all')) return 'in';
  if (AT.has(word)) return 'at';
  if (NEAR.has(word) || word === 'close' || (word === 'of' && NEAR.has(earlier))) return 'near';
  if (word === 'to' || word === '2' || word === 'into')
    return distanceAt(tokens, index - 1) ?? (word === '2' ? 'named' : 'to');
  if (word === 'from' || word === 'fr') return distanceAt(tokens, index - 1) ?? 'from';
  if (MINUTES.test(word) || (word === '.' && MINUTES.test(earlier))) return distanceAt(tokens, index) ?? 'away';
  const isTimedAfter = wordAt(tokens, endToken) === 'in' && minutesAt(tokens, endToken + 2) !== undefined;
  return isTimedAfter ? 'away' : 'named';
}
