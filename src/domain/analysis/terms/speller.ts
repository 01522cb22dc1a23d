import type { OrdinaryWords } from './ordinary-words.ts';
import type { Token } from './tokens.ts';

/** Shorter words are one slip from too many names. */
const MIN_TERM_LETTERS = 8;
export const MIN_CORRECTED_LETTERS = MIN_TERM_LETTERS - 1;
const MAX_LETTERS = 40;
const LETTERS_ONLY = /^[a-z]+$/;

function isPlainWord(word: string): boolean {
  return word.length <= MAX_LETTERS && LETTERS_ONLY.test(word);
}

// A word of eight letters with one slip in it keeps its first four, or else its first and its last three.
const beginningOf = (word: string): string => word.slice(0, 4);
const endsOf = (word: string): string => word.charAt(0) + word.slice(-3);

/**
 * Mends one slip after the first letter: a letter added, dropped or changed, or two swapped. That takes four look-ups
 * a letter, however many words it has learnt.
 */
export class Speller {
  readonly #ordinary: OrdinaryWords;
  readonly #known = new Set<string>();
  /** Each long word, under itself and under each form with one letter blanked. */
  readonly #forms = new Map<string, string>();
  readonly #beginnings = new Set<string>();
  readonly #ends = new Set<string>();

  constructor(ordinary: OrdinaryWords) {
    this.#ordinary = ordinary;
  }

  learn(word: string): void {
    if (this.#known.has(word)) return;
    this.#known.add(word);
    if (word.length < MIN_TERM_LETTERS || !isPlainWord(word)) return;
    this.#beginnings.add(beginningOf(word));
    this.#ends.add(endsOf(word));
    this.#forms.set(word, word);
    for (let at = 1; at < word.length; at++) {
      const form = `${word.slice(0, at)}*${word.slice(at + 1)}`;
      if (!this.#forms.has(form)) this.#forms.set(form, word);
    }
  }

  correct(tokens: readonly Token[]): readonly Token[] {
    let corrected: Token[] | undefined;
    tokens.forEach((token, index) => {
      const meant = token.folded.length >= MIN_CORRECTED_LETTERS && this.#meantBy(token.folded);
      if (!meant) return;
      corrected ??= [...tokens];
      corrected[index] = { ...token, folded: meant };
    });
    return corrected ?? tokens;
  }

  #meantBy(word: string): string | undefined {
    if (this.#ordinary.has(word) || this.#known.has(word) || !isPlainWord(word)) return undefined;
    if (!this.#beginnings.has(beginningOf(word)) && !this.#ends.has(endsOf(word))) return undefined;
    for (let at = 1; at <= word.length; at++) {
      const head = word.slice(0, at);
      const tail = word.slice(at + 1);
      const meant =
        this.#forms.get(head + tail) ??
        this.#forms.get(`${head}*${tail}`) ??
        this.#forms.get(`${head}*${word.slice(at)}`) ??
        this.#forms.get(head + tail.charAt(0) + word.charAt(at) + tail.slice(1));
      if (meant) return meant;
    }
    return undefined;
  }
}
