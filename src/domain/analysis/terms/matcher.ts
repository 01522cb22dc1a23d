import { TocsinError } from '../../errors.ts';
import type { OrdinaryWords } from './ordinary-words.ts';
import { Speller } from './speller.ts';
import { type Token, tokenizeUncached } from './tokens.ts';
import type { Span } from './words.ts';

export type Term<Value> = readonly [phrase: string, value: Value];

export interface TermMatch<Value> extends Span {
  value: Value;
  /** Offsets into the text, as `slice` takes them. */
  start: number;
  end: number;
}

export interface MatcherOptions {
  /** Also matches long words with one typo, unless the typo produces a word in this dictionary. */
  fuzzy?: OrdinaryWords;
}

interface Node<Value> {
  next?: Map<string, Node<Value>>;
  values?: Value[];
}

/** A symbol keeps the space before it, so that "C#" isn't found in "vitamin C #health". */
function stepTo(token: Token, previous: Token | undefined): string {
  return token.kind === 'symbol' && previous && previous.end < token.start ? ` ${token.folded}` : token.folded;
}

/** Finds whole-word terms in one pass over a text, however many terms there are. */
export class TermMatcher<Value> {
  readonly #root: Node<Value> = {};
  readonly #speller: Speller | undefined;

  constructor(terms: Iterable<Term<Value>>, { fuzzy }: MatcherOptions = {}) {
    this.#speller = fuzzy && new Speller(fuzzy);
    for (const [phrase, value] of terms) {
      const tokens = tokenizeUncached(phrase);
      if (tokens.length === 0) throw new TocsinError(`The term "${phrase}" has nothing to match: remove it.`);
      const steps = tokens.map((token, index) => stepTo(token, tokens[index - 1]));
      this.#add(steps, value);
      for (const token of tokens) this.#speller?.learn(token.folded);

      const words = tokens.filter((token) => token.kind === 'word').map((token) => token.folded.replaceAll("'", ''));
      if (words.length > 1) this.#add(['#', words.join('')], value);
    }
  }

  /** Finds the longest term at each position, left to right, without overlaps. A term with two values matches twice. */
  find(written: readonly Token[]): TermMatch<Value>[] {
    const tokens = this.#speller?.correct(written) ?? written;
    const matches: TermMatch<Value>[] = [];
    let index = 0;
    while (index < tokens.length) {
      const longest = this.#longestAt(tokens, index);
      if (longest) matches.push(...longest);
      index = longest?.[0]?.endToken ?? index + 1;
    }
    return matches;
  }

  /** The value of the term that matches all of `name`, without typo correction. */
  named(name: string): Value | undefined {
    const tokens = tokenizeUncached(name);
    return this.#longestAt(tokens, 0)?.find((match) => match.endToken === tokens.length)?.value;
  }

  #longestAt(tokens: readonly Token[], startToken: number): TermMatch<Value>[] | undefined {
    const first = tokens[startToken];
    if (!first) return undefined;
    let longest: TermMatch<Value>[] | undefined;
    let last = first;
    let node = this.#root.next?.get(first.folded);
    for (let endToken = startToken + 1; node; endToken++) {
      longest =
        node.values?.map((value) => ({ value, start: first.start, end: last.end, startToken, endToken })) ?? longest;
      const next = tokens[endToken];
      if (!next) break;
      node = node.next?.get(stepTo(next, last));
      last = next;
    }
    return longest;
  }

  #add(steps: readonly string[], value: Value): void {
    let node = this.#root;
    for (const step of steps) {
      node.next ??= new Map();
      const child = node.next.get(step) ?? {};
      node.next.set(step, child);
      node = child;
    }
    node.values ??= [];
    if (!node.values.includes(value)) node.values.push(value);
  }
}
