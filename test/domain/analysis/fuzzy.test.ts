import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { TermMatcher } from '../../../src/domain/analysis/terms/matcher.ts';
import { OrdinaryWords } from '../../../src/domain/analysis/terms/ordinary-words.ts';
import { tokenize } from '../../../src/domain/analysis/terms/tokens.ts';
import { loadOrdinaryWords } from '../../../src/features/analysis/ordinary-words.ts';

const TERMS = [
  'colloidal silver',
  'ivermectin',
  'remdesivir',
  'remdesivyr',
  'infection',
  'shingles',
  'pandemia',
  'zinc',
];
const entries = TERMS.map((term) => [term, term] as const);
const matcher = new TermMatcher(entries, { fuzzy: loadOrdinaryWords() });

describe('fuzzy matching', () => {
  it.each([
    ['ivermectine', ['ivermectin']],
    ['ivermecti', ['ivermectin']],
    ['ivermactin', ['ivermectin']],
    ['ivremectin', ['ivermectin']],
    ['collodial silver', ['colloidal silver']],
    ['remdesivyr', ['remdesivyr']],
    ['ivarmactin', []],
    ['zinq', []],
    ['injection, inflection, singles', []],
  ])('reads %j', (text, expected) => {
    expect(matcher.find(tokenize(text)).map(({ value }) => value)).toEqual(expected);
  });

  it.each([1, 2, 3, 4, 5, 6, 7])('corrects each kind of typo at letter %i of the shortest term', (at) => {
    const term = 'abcdefgh';
    const shortest = new TermMatcher([[term, true]], { fuzzy: OrdinaryWords.of(new Set()) });
    const [head, tail] = [term.slice(0, at), term.slice(at + 1)];
    const swapped = head + tail.charAt(0) + term.charAt(at) + tail.slice(1);
    const typos = [head + tail, `${head}x${tail}`, `${head}x${term.slice(at)}`, swapped];
    expect(shortest.find(tokenize(typos.join(' ')))).toHaveLength(typos.length);
  });

  it("doesn't correct valid Spanish words", () => {
    const spanish = new TermMatcher([['vacunada', true]], { fuzzy: loadOrdinaryWords() });
    expect(spanish.find(tokenize('vacunaba, vacunará'))).toEqual([]);
  });

  it('is off by default', () => {
    expect(new TermMatcher(entries).find(tokenize('ivermactin'))).toEqual([]);
  });

  it('the dictionary has no false negatives', () => {
    fc.assert(
      fc.property(fc.array(fc.string()), (words) => {
        const ordinary = OrdinaryWords.of(new Set(words));
        expect(words.filter((word) => !ordinary.has(word))).toEqual([]);
      }),
      { seed: 1, numRuns: 100 },
    );
  });
});
