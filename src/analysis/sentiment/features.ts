import type { Features } from '../classifier/classifier.ts';
import { cleanWords, MAX_CHARACTERS } from './words.ts';

/** How pleasant each word is, from -4 to 4. */
export type Valences = ReadonlyMap<string, number>;

const NEGATORS = new Set(
  `not no never cannot cant dont doesnt didnt isnt arent wasnt werent wont wouldnt shouldnt couldnt aint havent hasnt
  without nothing nobody neither nor hardly`.split(/\s+/),
);
// After a negator these make an idiom that denies nothing: "can't wait", "not only".
const IDIOMS = new Set(['wait', 'only', 'doubt', 'matter', 'believe', 'stop', 'wonder']);
const CLAUSE_ENDS = new Set(['.', '..', ',', ';', ':', '!', '?', 'but', ':)', ':(', ':/', ':d', ';)']);
const NEGATION_REACH = 3;
// "Not good" is milder than "bad".
const NEGATED_VALENCE = -0.5;
const DOUBLED = /([a-z])\1/;

/** Cleaning leaves two of a stretched letter, where the word may have one: "looove". */
function unstretched(word: string, valences: Valences): string {
  if (!DOUBLED.test(word)) return word;
  const single = word.replace(/([a-z])\1/g, '$1');
  return valences.has(single) ? single : word;
}

function valenceFeatures(values: readonly number[]): Set<string>[] {
  let [good, bad, best, worst] = [0, 0, 0, 0];
  for (const value of values) {
    if (value > 0) good += value;
    else bad -= value;
    best = Math.max(best, value);
    worst = Math.max(worst, -value);
  }
  const step = (value: number, limit: number): number => Math.max(-limit, Math.min(limit, Math.round(value)));
  return [
    new Set([`+sum=${step(good, 8)}`, `+top=${step(best * 2, 7)}`, `last=${step(values.at(-1) ?? 0, 3)}`]),
    new Set([`-sum=${step(bad, 8)}`, `-top=${step(worst * 2, 7)}`, `net=${step(good - bad, 6)}`]),
  ];
}

/** Words, with `~` before a negated one; pairs of words; and the sums and extremes of their valences. */
export function sentimentFeatures(text: string, valences: Valences): Features {
  const words = new Set<string>();
  const pairs = new Set<string>();
  const values: number[] = [];
  const stretched = /([a-z])\1\1/i.test(text.slice(0, MAX_CHARACTERS));
  let previous = '^';
  let reach = 0;
  for (const written of cleanWords(text)) {
    const word = stretched && !valences.has(written) ? unstretched(written, valences) : written;
    if (CLAUSE_ENDS.has(word) || (reach === NEGATION_REACH && IDIOMS.has(word))) reach = 0;
    const negator = NEGATORS.has(word);
    const value = negator ? undefined : valences.get(word);
    if (value !== undefined) values.push(reach > 0 ? value * NEGATED_VALENCE : value);
    words.add(reach > 0 ? `~${word}` : word);
    pairs.add(`${previous} ${word}`);
    previous = word;
    reach = negator ? NEGATION_REACH : Math.max(0, reach - 1);
  }
  return [words, pairs, ...valenceFeatures(values)];
}
