import type { Match } from '../match.ts';
import type { TermMatch } from '../terms/matcher.ts';
import type { Token } from '../terms/tokens.ts';
import { wordAt } from '../terms/words.ts';

/** The lexicon's information about a term. */
export interface Meaning extends Pick<Match, 'group' | 'name'> {
  needs: 'sign of illness' | 'disease before' | undefined;
  vague: boolean;
  acute: boolean;
}

export type LexiconMatch = TermMatch<Meaning>;

/** No rule looks more than this many tokens from its term, which keeps the running time linear. */
const REACH = 12;
const SENTENCE_ENDS = new Set(['.', '!', '?', ';', '\n\n', '\n\r\n']);

/** A text and its terms, for rules that look at neighbouring words. Out-of-range indexes give the word ''. */
export class Passage {
  readonly tokens: readonly Token[];
  readonly #terms = new Map<number, LexiconMatch>();

  constructor(tokens: readonly Token[], terms: readonly LexiconMatch[]) {
    this.tokens = tokens;
    for (const term of terms) {
      for (let index = term.startToken; index < term.endToken; index++) this.#terms.set(index, term);
    }
  }

  word(index: number): string {
    return wordAt(this.tokens, index);
  }

  /** The words from `start` up to `end`, joined by spaces. */
  phrase(start: number, end: number): string {
    return this.tokens
      .slice(Math.max(0, start), Math.max(0, end))
      .map(({ folded }) => folded)
      .join(' ');
  }

  termAt(index: number): LexiconMatch | undefined {
    return this.#terms.get(index);
  }

  /** Moves from `from` by `step` while `shouldSkip` holds, and returns the index of the first token not skipped. */
  skip(from: number, step: 1 | -1, shouldSkip: (word: string, index: number) => boolean): number {
    let index = from;
    while (Math.abs(index - from) < REACH && this.tokens[index] && shouldSkip(this.word(index), index)) index += step;
    return index;
  }

  before(term: LexiconMatch, skipped: ReadonlySet<string>): string {
    return this.word(this.skip(term.startToken - 1, -1, (word) => skipped.has(word)));
  }

  after(term: LexiconMatch, skipped: ReadonlySet<string>): string {
    return this.word(this.skip(term.endToken, 1, (word) => skipped.has(word)));
  }

  /** The indexes of a term's tokens and of the nearby tokens in the same sentence. */
  around(term: LexiconMatch): number[] {
    const inSentence = (word: string): boolean => !SENTENCE_ENDS.has(word);
    const first = this.skip(term.startToken - 1, -1, inSentence) + 1;
    return Array.from({ length: this.skip(term.endToken, 1, inSentence) - first }, (_, offset) => first + offset);
  }
}
