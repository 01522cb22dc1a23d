import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { TermMatcher } from '../../../src/domain/analysis/terms/matcher.ts';
import { tokenize } from '../../../src/domain/analysis/terms/tokens.ts';

const SEEDED = { seed: 1, numRuns: 300 };

function matcherOf(terms: string[]): TermMatcher<string> {
  return new TermMatcher(terms.map((term) => [term, term]));
}

function spans(terms: string[], text: string): string[] {
  return matcherOf(terms)
    .find(tokenize(text))
    .map(({ start, end }) => text.slice(start, end));
}

describe('the term matcher', () => {
  it.each([
    ['flu', '🤒 The FLU!', 'FLU'],
    ['flu', "the flu's back", 'flu'],
    ['flu', '#flu', 'flu'],
    ['flu', '_flu_/cold', 'flu'],
    ['flu', 'flu-like', 'flu'],
    ['flu', '[flu](https://example.org/flu)', 'flu'],
    ['covid', '我得了covid了', 'covid'],
    ['sarampión', 'SARAMPION', 'SARAMPION'],
    ['sarampion', 'el sarampio\u0301n', 'sarampio\u0301n'],
    ['covid-19', 'Covid 19', 'Covid 19'],
    ['sore throat', 'a sore-throat', 'sore-throat'],
    ['Colloidal Silver', 'try #ColloidalSilver', '#ColloidalSilver'],
    ["Hell's Kitchen", 'Hell’s Kitchen', 'Hell’s Kitchen'],
    ['C++', 'I write c++.', 'c++'],
    ['F.U.', 'well F.U. too', 'F.U.'],
    ['E. coli', 'E.coli found', 'E.coli'],
    ['@CDCgov', 'ask @cdcgov.', '@cdcgov'],
  ])('finds %s in %j', (term, text, span) => {
    expect(spans([term], text)).toEqual([span]);
  });

  it.each([
    ['flu', 'Flushing fluent influx'],
    ['flu', 'https://example.org/flu www.flu.example example.org/a/flu flu.gov flu@example.org @flu_watch'],
    ['ill', "I'll go"],
    ['don', "don't"],
    ['C++', 'vitamin C, C+ and #c'],
    ['C#', 'vitamin C #health'],
    ['stomach flu', 'my stomach. Flu, or stomach - flu, or stomach\n\nflu'],
  ])("doesn't find %s in %j", (term, text) => {
    expect(spans([term], text)).toEqual([]);
  });

  it('prefers the longest term, and falls back when a longer one matches only partly', () => {
    expect(spans(['a', 'a b c', 'b'], 'a b c a b')).toEqual(['a b c', 'a', 'b']);
  });

  it('returns each value of a term', () => {
    const matcher = new TermMatcher([
      ['zinc', 'remedy'],
      ['Zinc', 'metal'],
      ['ZINC', 'metal'],
    ]);
    expect(matcher.find(tokenize('zinc')).map((match) => match.value)).toEqual(['remedy', 'metal']);
  });

  it('refuses an empty term', () => {
    expect(() => matcherOf([' '])).toThrow('has nothing to match');
  });

  it('agrees with a brute-force search', () => {
    const words = (maxLength: number) => fc.array(fc.constantFrom('a', 'b', 'ab', 'c'), { minLength: 1, maxLength });
    const property = fc.property(fc.array(words(3)), words(20), (terms, text) => {
      const longestFirst = terms.toSorted((a, b) => b.length - a.length);
      const expected: string[] = [];
      for (let at = 0; at < text.length; ) {
        const term = longestFirst.find((term) => term.every((word, i) => text[at + i] === word));
        if (term) expected.push(term.join(' '));
        at += term?.length ?? 1;
      }
      const phrases = terms.map((term) => term.join(' '));
      expect(spans(phrases, text.join(' '))).toEqual(expected);
    });
    fc.assert(property, SEEDED);
  });

  it('keeps the span of a term, whatever lines surround it', () => {
    const noise = fc.string({ unit: 'binary' });
    const property = fc.property(noise, noise, (before, after) => {
      const matches = matcherOf(['sore throat']).find(tokenize(`${before}\nSóre Throat\n${after}`));
      expect(matches).toMatchObject([{ start: before.length + 1, end: before.length + 12 }]);
    });
    fc.assert(property, SEEDED);
  });
});
