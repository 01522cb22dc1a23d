import { type Term, TermMatcher } from '../../../domain/analysis/terms/matcher.ts';
import type { OrdinaryWords } from '../../../domain/analysis/terms/ordinary-words.ts';
import { type Token, tokenize } from '../../../domain/analysis/terms/tokens.ts';
import type { Span } from '../../../domain/analysis/terms/words.ts';
import type { WatchlistTerm } from './definition.ts';

export interface FoundTerm {
  tag: string;
  value: string;
}

interface FoundSpan extends Span {
  value: FoundTerm;
}

/** Within a tag the longest term wins. Terms of different tags may overlap, as in "covid vaccine". */
export class TermFinder {
  readonly #matcher: TermMatcher<FoundTerm>;
  /** The length of the longest term, in tokens. A hashtag is two tokens. */
  readonly #reach: number;

  constructor(terms: readonly WatchlistTerm[], fuzzy: OrdinaryWords | undefined) {
    const known = new Map<string, FoundTerm>();
    const phrases = terms.flatMap(({ tag, value, match }) => {
      const key = JSON.stringify([tag, value]);
      const term = known.get(key) ?? { tag, value };
      known.set(key, term);
      return [value, ...match].map((phrase): Term<FoundTerm> => [phrase, term]);
    });
    this.#matcher = new TermMatcher(phrases, fuzzy ? { fuzzy } : {});
    this.#reach = phrases.reduce((most, [phrase]) => Math.max(most, tokenize(phrase).length), 2);
  }

  /** One item per match, in text order. Matches of the same term are the same object. */
  find(text: string): FoundTerm[] {
    const tokens = tokenize(text);
    const spans: FoundSpan[] = [];
    let covered = 0;
    for (const match of this.#matcher.find(tokens)) {
      if (match.endToken - match.startToken === 1) spans.push(match);
      else for (let at = Math.max(covered, match.startToken); at < match.endToken; at++) this.#addAt(tokens, at, spans);
      covered = match.endToken;
    }

    const lastOfTag = new Map<string, FoundSpan>();
    const found: FoundTerm[] = [];
    for (const span of spans) {
      const last = lastOfTag.get(span.value.tag);
      const hidden = last && span.startToken < last.endToken;
      if (hidden && (span.startToken !== last.startToken || span.endToken !== last.endToken)) continue;
      lastOfTag.set(span.value.tag, span);
      found.push(span.value);
    }
    return found;
  }

  /** Every term that starts at one token, the longest first. */
  #addAt(tokens: readonly Token[], startToken: number, spans: FoundSpan[]): void {
    let length = this.#reach;
    while (length > 0) {
      const matches = this.#matcher.find(tokens.slice(startToken, startToken + length));
      length = 0;
      for (const match of matches) {
        if (match.startToken > 0) break;
        spans.push({ value: match.value, startToken, endToken: startToken + match.endToken });
        length = match.endToken - 1;
      }
    }
  }
}
