import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate } from '../../../src/domain/analysis/classifier/evaluation.ts';
import { splitExamples } from '../../../src/domain/analysis/classifier/sample.ts';
import { train } from '../../../src/domain/analysis/classifier/train.ts';
import { loadClassifier } from '../../../src/features/analysis/models.ts';

const seeded = { seed: 1, numRuns: 100 };
const bag = (...words: string[]) => [new Set(words)];
const examples = ['red', 'green', 'blue'].flatMap((label) =>
  Array.from({ length: 20 }, (_, index) => ({ label, features: bag(label, `noise${index % 4}`) })),
);

test('training finds the predictive feature, and a seed makes the weights reproducible', () => {
  const model = train('colour', examples, 7);
  expect(model.probabilities(bag('green', 'noise1')).green).toBeGreaterThan(0.6);
  expect(train('colour', examples, 7).data).toEqual(model.data);
  expect(train('colour', examples, 8).data).not.toEqual(model.data);
});

test('probabilities add up to 1, whatever the features', () => {
  const model = train('colour', examples, 1);
  const word = fc.oneof(fc.string(), fc.constantFrom('red', 'blue', '__proto__'));
  fc.assert(
    fc.property(fc.array(word), (words) => {
      const shares = Object.values(model.probabilities(bag(...words)));
      expect(shares.reduce((sum, share) => sum + share)).toBeCloseTo(1);
    }),
    seeded,
  );
});

test('the split keeps every row, and keeps identical texts on one side', () => {
  const row = fc.record({ text: fc.nat(40).map(String), label: fc.constantFrom('a', 'b') });
  fc.assert(
    fc.property(fc.array(row, { size: 'medium' }), fc.nat(), (rows, seed) => {
      const parts = splitExamples(rows, seed);
      expect(parts.train.length + parts.test.length).toBe(rows.length);
      expect(parts.test.filter(({ text }) => parts.train.some((other) => other.text === text))).toEqual([]);
    }),
    seeded,
  );
});

test('the split is 85/15 within each label', () => {
  const rows = Array.from({ length: 120 }, (_, index) => ({ text: `${index}`, label: index < 20 ? 'rare' : 'common' }));
  const tested = splitExamples(rows, 1).test;
  expect([tested.length, tested.filter(({ label }) => label === 'rare').length]).toEqual([18, 3]);
  expect(splitExamples(rows, 2).test).not.toEqual(tested);
});

test('evaluation metrics match a manual calculation', () => {
  const rows = ['aa', 'aa', 'ab', 'ac', 'bb'].map(([label = '', answer = '']) => ({ label, answer }));
  expect(evaluate(['a', 'b', 'c'], rows)).toEqual({
    rows: 5,
    accuracy: 0.6,
    macro_f1: 2 / 3,
    classes: {
      a: { rows: 4, precision: 1, recall: 0.5, f1: 2 / 3 },
      b: { rows: 1, precision: 0.5, recall: 1, f1: 2 / 3 },
      c: { rows: 0, precision: 0, recall: 0, f1: 0 },
    },
    confusion: { a: { a: 2, b: 1, c: 1 }, b: { a: 0, b: 1, c: 0 }, c: { a: 0, b: 0, c: 0 } },
  });
});

test.each([
  [{ task: 'colour' }, 'another task'],
  [{ labels: ['personal', 'red'] }, 'Its labels must be'],
  [{ labels: ['personal', 'personal'] }, 'repeated'],
  [{ weights: [1] }, 'one weight for each'],
  [{ weights: [1, null] }, 'list of numbers'],
  [{ features: null }, 'list of names'],
  [{ format: 2 }, 'format'],
])('a model with %j is refused', (change, problem) => {
  const valid = {
    format: 1,
    task: 'mention',
    labels: ['personal', 'discussion'],
    bias: [0, 0],
    features: ['a'],
    weights: [1, 2],
  };
  expect(loadClassifier('mention', JSON.stringify(valid)).data).toEqual(valid);
  expect(() => loadClassifier('mention', JSON.stringify({ ...valid, ...change }))).toThrow(problem);
});
