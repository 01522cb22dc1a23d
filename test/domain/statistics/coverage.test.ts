import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkBreakdown } from '../../../src/domain/statistics/breakdowns.ts';
import { coverageOf } from '../../../src/domain/statistics/coverage.ts';
import { detectAcrossSources } from '../../../src/domain/statistics/detection/across-sources.ts';
import { detect } from '../../../src/domain/statistics/detection/index.ts';
import { SEEDED } from '../../support/reading.ts';

const volumes = (counts) => counts.map((records) => (records ? { records, background: records } : undefined));
const letters = (counts) =>
  coverageOf(volumes(counts))
    .map((each) => each[0])
    .join('');
const sumOf = (sources) => ({
  start: '2026-01-01',
  stepDays: 1,
  counts: sources[0].counts.map((_, step) => sources.reduce((sum, { counts }) => sum + counts[step], 0)),
});

test.each([
  ['a busy source is out after one silent day', [20, 20, 0, 20], 'ffnf'],
  ['a sparse source is only quiet', [1, 0, 0, 0, 1, 0, 0], 'fffffff'],
  ['a source has no coverage before its first record', [0, 0, 5, 5], 'nnff'],
  ['a trickle is partial', [50, 50, 50, 2, 50], 'fffpf'],
])('%s', (_, counts, expected) => expect(letters(counts)).toBe(expected));

const switched = fc.record({
  rate: fc.integer({ min: 0, max: 60 }),
  switches: fc.array(fc.nat(119), { maxLength: 4 }),
});
const sourceOf = ({ rate, switches }, noise = () => 0) => {
  const on = Array.from({ length: 120 }, (_, step) => switches.filter((at) => at <= step).length % 2 === 0);
  return {
    counts: on.map((isOn, step) => (isOn ? rate + noise(step) : 0)),
    coverage: on.map((isOn) => (isOn ? 'full' : 'none')),
  };
};

test('steady sources never alert, however they stop and start', () => {
  const property = fc.property(
    fc.array(switched, { minLength: 1, maxLength: 4 }),
    fc.constantFrom('seasonal', 'ears-c2'),
    (plans, method) => {
      const sources = plans.map((plan) => sourceOf(plan));
      expect(detectAcrossSources(sumOf(sources), sources, { method }).filter(({ alert }) => alert)).toEqual([]);
    },
  );
  fc.assert(property, { ...SEEDED, numRuns: 60 });
});

test("a step's result depends on no later step, and not on where evaluation starts", () => {
  const property = fc.property(
    fc.array(switched, { minLength: 1, maxLength: 3 }),
    fc.integer({ min: 1, max: 119 }),
    (plans, cut) => {
      const sources = plans.map((plan) => sourceOf(plan, (step) => (step * step) % 7));
      const all = detectAcrossSources(sumOf(sources), sources);
      const start = sources.map(({ counts, coverage }) => ({
        counts: counts.slice(0, cut),
        coverage: coverage.slice(0, cut),
      }));
      expect([
        ...detectAcrossSources(sumOf(start), start),
        ...detectAcrossSources(sumOf(sources), sources, { from: cut }),
      ]).toEqual(all);
    },
  );
  fc.assert(property, { ...SEEDED, numRuns: 40 });
});

test('sources that always collect are evaluated as one series', () => {
  const sources = [3, 8].map((rate) => sourceOf({ rate, switches: [] }, (step) => (step === 100 ? 30 : step % 3)));
  expect(detectAcrossSources(sumOf(sources), sources)).toEqual(detect(sumOf(sources)));
});

test('rates are implausible only if all of them are far above the overall rate', () => {
  expect(checkBreakdown({ a: 1 }, [{ a: 9 }, { a: 0.4 }], 'rate')).toBeUndefined();
  expect(checkBreakdown({ a: 1 }, [{ a: 9 }, { a: 4 }], 'rate')).toMatchObject({ days: ['a'] });
  expect(checkBreakdown({ a: 2 }, [{ a: 3 }, { a: 4 }], 'count')).toBeUndefined();
});

test('an unfinished day keeps the trend of the day before, whichever sources have reported by then', () => {
  const usual = Array(60).fill(1);
  const full = Array(64).fill('full');
  const sources = [
    { counts: [...usual, 3, 8, 11, 14, 0], coverage: [...full, 'partial'] },
    { counts: [...usual, 1, 1, 1, 1, 9], coverage: [...full, 'partial'] },
  ];
  for (const from of [0, 64]) {
    const judged = detectAcrossSources(sumOf(sources), sources, { unfinished: true, from });
    expect(judged).toHaveLength(65 - from);
    expect(judged.at(-1)).toMatchObject({ count: 9, trend: 'growing' });
  }
});
