import { expect, test } from 'vitest';
import { additions, brokenPromises, formatFacts, parseFacts } from './facts.ts';
import { sampleFacts } from './shapes.ts';

test.each([
  ['a gives b: string', 'a gives c: string'],
  ['a gives b: string', 'a gives b: number'],
  ['a gives b: string', 'a gives b: null | string'],
  ['a gives b: string', 'a gives b?: string'],
  ['a gives b: "x" | "y"', 'a gives b: "x" | "z"'],
  ['a gives b: "x"', 'a gives b: "x" | 1'],
  ['a takes b?: string', 'a takes b: string'],
  ['a takes b: string', 'a takes b: "x"'],
  ['a takes b: array | string', 'a takes b: array'],
  ['a takes b: string', 'a takes b: string\na takes c: string'],
  ['a takes b?: object', 'a takes b?: object\na takes b.c: string'],
  ['a defaults b: "x"', 'a defaults b: "y"'],
])('%j is broken by %j', (released, current) => {
  expect(brokenPromises(parseFacts(released), parseFacts(current))).toHaveLength(1);
});

test.each([
  ['a gives b: string', 'a gives b: string\na gives c: number', 1],
  ['a gives b?: null | string', 'a gives b: string', 0],
  ['a gives b: "x"', 'a gives b: "x" | "y"', 1],
  ['a gives b: unknown', 'a gives b: string', 0],
  ['a takes b: "x"', 'a takes b?: string', 1],
  ['a takes b: string', 'a takes b: string\na takes c?: object\na takes c.d: string', 2],
  ['a takes b: string', 'a takes b: string\nz takes b: string', 1],
])('%j is kept by %j', (released, current, added) => {
  expect(brokenPromises(parseFacts(released), parseFacts(current))).toEqual([]);
  expect(additions(parseFacts(released), parseFacts(current))).toHaveLength(added);
});

test('facts from samples list each field, and whether it may be absent', () => {
  expect(formatFacts(sampleFacts('a', [{ b: [{ c: 1 }], d: null }, { b: [] }]))).toBe(
    'a gives b: array\na gives b[]: object\na gives b[].c: number\na gives d?: unknown\n',
  );
});
