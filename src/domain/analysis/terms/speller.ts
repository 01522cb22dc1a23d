import type { OrdinaryWords } from './ordinary-words.ts';
import type { Token } from './tokens.ts';

/** Shorter words are within one typo of too many names. */
const MIN_TERM_LETTERS = 8;
export const MIN_CORRECTED_LETTERS = MIN_TERM_LETTERS - 1;
const MAX_LETTERS = 40;
const LETTERS_ONLY = /^[a-z]+$/;

function isPlainWord(word: string): boolean {
  return word.length <= MAX_LETTERS && LETTERS_ONLY.test(word);
}

// After one typo, a word of eight or more letters keeps its first four letters, or else its first and last three.
const beginningOf = (word: string): string => word.slice(0, 4);
const endsOf = (word: string): string => word.charAt(0) + word.slice(-3);

/**
 * Corrects one typo after the first letter: an inserted, deleted or replaced letter, or two swapped letters. It needs
 * four lookups per letter, regardless of the size of the vocabulary.
 */
export class Speller {
  readonly #ordinary: OrdinaryWords;
  readonly #known = new Set<string>();
  /** Each long word, keyed by itself and by each variant with one letter replaced by `*`. */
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
      const correction = token.folded.length >= MIN_CORRECTED_LETTERS && this.#correctionOf(token.folded);
      if (!correction) return;
      corrected ??= [...tokens];
      corrected[index] = { ...token, folded: correction };
    });
    return corrected ?? tokens;
  }

  #correctionOf(word: string): string | undefined {
    if (!this.#beginnings.has(beginningOf(word)) && !this.#ends.has(endsOf(word))) return undefined;
    if (this.#ordinary.has(word) || this.#known.has(word) || !isPlainWord(word)) return undefined;
    for (let at = 1; at <= word.length; at++) {
      const head = word.slice(0, at);
      const tail = word.slice(at + 1);
      const correction =
        this.#forms.get(head + tail) ??
        this.#forms.get(`${head}*${tail}`) ??
        this.#forms.get(`${head}*${word.slice(at)}`) ??
        this.#forms.get(head + tail.charAt(0) + word.charAt(at) + tail.slice(1));
      if (correction) return correction;
    }
    return undefined;
  }
}
