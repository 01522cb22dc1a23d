import type { Match } from '../match.ts';
import type { TermMatch } from '../terms/matcher.ts';
import type { Token } from '../terms/tokens.ts';
import { wordAt } from '../terms/words.ts';

/** What the lexicon says of a term. */
export interface Meaning extends Pick<Match, 'group' | 'name'> {
  needs: 'sign of illness' | 'disease before' | undefined;
  vague: boolean;
  acute: boolean;
}

export type Found = TermMatch<Meaning>;

/** No rule looks further from its term, so that no text takes more than linear time. */
const REACH = 12;
const SENTENCE_ENDS = new Set(['.', '!', '?', ';', '\n\n', '\n\r\n']);

/** A text and its terms, for rules that look at the words on either side. Beyond its ends, a word is ''. */
export class Passage {
  readonly tokens: readonly Token[];
  readonly #terms = new Map<number, Found>();

  constructor(tokens: readonly Token[], terms: readonly Found[]) {
    this.tokens = tokens;
    for (const term of terms) {
      for (let index = term.startToken; index < term.endToken; index++) this.#terms.set(index, term);
    }
  }

  word(index: number): string {
    return wordAt(this.tokens, index);
  }

  termAt(index: number): Found | undefined {
    return this.#terms.get(index);
  }

  /** The index of the first token, going by `step` from `from`, that isn't passed over. */
  skip(from: number, step: 1 | -1, passes: (word: string, index: number) => boolean): number {
    let index = from;
    while (Math.abs(index - from) < REACH && this.tokens[index] && passes(this.word(index), index)) index += step;
    return index;
  }

  before(term: Found, passed: ReadonlySet<string>): string {
    return this.word(this.skip(term.startToken - 1, -1, (word) => passed.has(word)));
  }

  after(term: Found, passed: ReadonlySet<string>): string {
    return this.word(this.skip(term.endToken, 1, (word) => passed.has(word)));
  }

  /** The indexes of the tokens near a term in its sentence, its own included. */
  around(term: Found): number[] {
    const inSentence = (word: string): boolean => !SENTENCE_ENDS.has(word);
    const first = this.skip(term.startToken - 1, -1, inSentence) + 1;
    return Array.from({ length: this.skip(term.endToken, 1, inSentence) - first }, (_, offset) => first + offset);
  }
}
