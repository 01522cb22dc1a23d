import type { Features } from '../classifier/classifier.ts';
import { wordSet } from '../terms/words.ts';
import { cleanWords, hasTriple, MAX_CHARACTERS } from './words.ts';

/** How pleasant each word is, from -4 to 4. */
export type Valences = ReadonlyMap<string, number>;

/** Markers in feature names: the start of the text, and the prefix of a negated word. */
export const START = '^';
export const NEGATED = '~';

const NEGATORS =
  wordSet(`not no never cannot cant dont doesnt didnt isnt arent wasnt werent wont wouldnt shouldnt couldnt aint havent hasnt
  without nothing nobody neither nor hardly`);
// After a negator, these words form an idiom and not a negation: "can't wait", "not only".
const IDIOMS = new Set(['wait', 'only', 'doubt', 'matter', 'believe', 'stop', 'wonder']);
const CLAUSE_ENDS = new Set(['.', '..', ',', ';', ':', '!', '?', 'but', ':)', ':(', ':/', ':d', ';)']);
const NEGATION_REACH = 3;
// "Not good" is milder than "bad".
const NEGATED_VALENCE = -0.5;
const DOUBLED = /([a-z])\1/;
const STRETCHED = /([a-z])\1\1/i;

/** Cleaning shortens the repeated letter in "looove" to two, but the real word may have only one. */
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

/** The cleaned words, with elongated ones ("looove") restored to their spelling in the valence list. */
export function wordsOf(text: string, valences: Valences): string[] {
  const words = cleanWords(text);
  if (!hasTriple(text) || !STRETCHED.test(text.slice(0, MAX_CHARACTERS))) return words;
  return words.map((word) => (valences.has(word) ? word : unstretched(word, valences)));
}

/** Tracks negation and valence through a text, word by word. */
export class Tone {
  readonly #values: number[] = [];
  #reach = 0;

  /** Consumes the next word, and returns whether it is negated. */
  read(word: string, valence: number | undefined): boolean {
    const negated = this.#reach > 0 && !CLAUSE_ENDS.has(word) && !(this.#reach === NEGATION_REACH && IDIOMS.has(word));
    if (NEGATORS.has(word)) {
      this.#reach = NEGATION_REACH;
      return negated;
    }
    if (valence !== undefined) this.#values.push(negated ? valence * NEGATED_VALENCE : valence);
    this.#reach = negated ? this.#reach - 1 : 0;
    return negated;
  }

  features(): Features {
    return valenceFeatures(this.#values);
  }
}

/** Feature groups: words (marked if negated), word pairs, and the sums and extremes of the words' valences. */
export function sentimentFeatures(text: string, valences: Valences): Features {
  const words = new Set<string>();
  const pairs = new Set<string>();
  let previous = START;
  const tone = new Tone();
  for (const word of wordsOf(text, valences)) {
    words.add(tone.read(word, valences.get(word)) ? NEGATED + word : word);
    pairs.add(`${previous} ${word}`);
    previous = word;
  }
  return [words, pairs, ...tone.features()];
}
