import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { METHODS } from '../../../src/domain/statistics/detection/index.ts';
import { countLimit, normalLimit } from '../../../src/domain/statistics/detection/limit.ts';
import { alertsIn, days, judge, last } from '../../support/counts.ts';

describe.each(METHODS)('%s', (method) => {
  const count = fc.oneof(
    fc.constantFrom(null, 0),
    fc.nat(20),
    fc.nat(1e9),
    fc.nat(9999).map((n) => n / 1000),
  );
  const counts = fc
    .tuple(fc.array(count, { minLength: 1, maxLength: 40, size: 'max' }), fc.constantFrom(5, 40, 130, 800))
    .map(([pattern, length]) => days(length, (day) => pattern[day % pattern.length]));
  const check = (holds) =>
    fc.assert(
      fc.property(counts, fc.nat(), fc.constantFrom(1, 7), (all, at, step) => holds(all, at % all.length, step)),
      { seed: 7, numRuns: 30 },
    );

  test('a threshold depends only on earlier days', () => {
    check((all, at, step) => {
      const whole = judge(all, { method }, step);
      const cut = judge([...all.slice(0, at), 12.5], { method }, step);
      expect(cut.slice(0, at)).toEqual(whole.slice(0, at));
      if (all[at] !== null) expect(cut[at].threshold).toBe(whole[at].threshold);
    });
  });

  test('a result does not depend on the first step evaluated', () => {
    check((all, from, step) => {
      expect(judge(all, { method, from }, step)).toEqual(judge(all, { method }, step).slice(from));
    });
  });

  test('thresholds are finite, and only a count above the threshold alerts', () => {
    check((all, _, step) => {
      const wrong = judge(all, { method }, step).filter(({ count, expected, threshold, alert, status }) =>
        status === 'judged'
          ? !Number.isFinite(expected + threshold) || threshold < 0 || alert !== count > threshold
          : alert,
      );
      expect(wrong).toEqual([]);
    });
  });

  test('distinguishes too little history from a missing day', () => {
    expect(judge([], { method })).toEqual([]);
    const statuses = judge([1, null, 900], { method }).map(({ status }) => status);
    expect(statuses).toEqual(['too_little_history', 'missing', 'too_little_history']);
  });

  test.each([
    ['a flat series of fractions', days(40, 0.1), 0],
    ['the days after an outage', [...days(30, 20), null, null, null, 20, 20], 0],
    ['zeros after a spike', [...days(30, 2), 90, ...days(20, 0)], 31],
  ])('raises no alert on %s', (_, counts, from) => {
    const judgements = judge(counts, { method, from });
    expect(judgements.filter(({ alert }) => alert)).toEqual([]);
    expect(judgements.at(-1).status).toBe('judged');
  });
});

describe('EARS', () => {
  test("C1 gives the thresholds of R's surveillance package", () => {
    const weeks = judge([1, 1, 1, 3, 3, 1, 2, 1, 0, 3, 3], { method: 'ears-c1', alpha: 0.05, from: 7 }, 7);
    expect(weeks.map(({ threshold }) => threshold.toFixed(6))).toEqual([
      '3.278854',
      '3.278854',
      '3.436517',
      '3.855617',
    ]);
  });

  const counts = [12, 9, 14, 11, 8, 13, 10, 15, 9, 12, 11, 17, 21, 19, 12, 8, 10, 26, 11, 9];

  test("C2 gives the thresholds of R's surveillance package", () => {
    const expected = [19.576701, 18.59123, 18.59123, 21.143016, 26.905717, 28.494906, 28.460761, 28.967222, 29.347808];
    const thresholds = judge(counts, { method: 'ears-c2', from: 11 }).map(({ threshold }) => threshold);
    expect(thresholds).toEqual(expected.map((each) => expect.closeTo(each, 5)));
  });

  test('C3 gives the thresholds of its definition', () => {
    const baseline = (day) => {
      const values = counts.slice(day - 9, day - 2);
      const mean = values.reduce((sum, value) => sum + value) / 7;
      return { mean, deviation: Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / 6) };
    };
    const excess = (day) => Math.max(0, (counts[day] - baseline(day).mean) / baseline(day).deviation - 1);
    const expected = days(9, (at) => {
      const { mean, deviation } = baseline(11 + at);
      return expect.closeTo(Math.max(0, mean + deviation * (1.959964 - excess(10 + at) - excess(9 + at))), 4);
    });
    expect(judge(counts, { method: 'ears-c3', from: 11 }).map(({ threshold }) => threshold)).toEqual(expected);
  });

  test('C2 leaves out the last two days, and C3 adds up their excess', () => {
    const counts = [10, 10, 9, 11, 9, 11, 10, 9, 11, 10, 10];
    expect(last([...counts.slice(2, 9), 50, 50, 14], { method: 'ears-c2' })).toMatchObject({
      expected: 10,
      alert: true,
    });
    expect(last([...counts, 12, 12, 11], { method: 'ears-c2', alpha: 0.025 }).alert).toBe(false);
    expect(last([...counts, 12, 12, 11], { method: 'ears-c3' }).alert).toBe(true);
  });
});

describe('seasonal', () => {
  test('after weeks of zeros, five posts raise an alert but one does not', () => {
    expect([1, 5].map((count) => last([...days(28, 0), count]).alert)).toEqual([false, true]);
  });

  test.each([3, 300, 3e8])('detects a rise from a level of %d after a week', (level) => {
    expect([1, 6].map((times) => last([...days(7, level), level * times]).alert)).toEqual([false, true]);
  });

  test('adjusts for the day of the week', () => {
    const weeks = days(140, (day) => (day % 7 === 0 ? 300 : 100));
    expect(alertsIn([...weeks, 300, 200])).toEqual([141]);
  });

  test('adjusts for the season', () => {
    const years = days(4 * 364, (day) => Math.round(60 + 50 * Math.sin((2 * Math.PI * day) / 364)));
    expect(alertsIn(years, 2 * 364)).toEqual([]);
    expect(last([...years, 100]).alert).toBe(true);
  });

  test('learns a yearly holiday, but not a single outbreak', () => {
    const years = days(3 * 364, (day) => (day % 364 === 100 ? 200 : 100));
    expect(alertsIn(years)).toEqual([100, 464]);
  });

  test('expects a catch-up after a closed day', () => {
    expect(alertsIn([...days(60, 100), 0, 150])).toEqual([]);
  });

  test('alerts on every day of a two-week rise', () => {
    expect(alertsIn([...days(90, 10), ...days(14, (day) => 30 + 3 * day)])).toEqual(days(14, (day) => 90 + day));
  });

  test('accumulates several slightly high days', () => {
    const quiet = days(120, 100);
    expect([[122], [122, 122, 122]].map((rise) => last([...quiet, ...rise]).alert)).toEqual([false, true]);
  });

  test("an ordinary day after a spike raises no alert, and the spike doesn't mask a later one", () => {
    expect(alertsIn([...days(60, 10), 5000, ...days(10, 10), 30])).toEqual([60, 71]);
  });

  test('resets the baseline after a long gap', () => {
    const counts = [...days(60, 2), ...days(900, null), ...days(8, 50)];
    expect(judge(counts).at(-2).status).toBe('too_little_history');
    expect(last(counts)).toMatchObject({ status: 'judged', alert: false });
  });

  test('evaluates weekly percentages on their own scale', () => {
    const weeks = days(30, (week) => [1.1, 1.2, 1.15][week % 3]);
    expect([1.25, 1.9].map((percent) => last([...weeks, percent], {}, 7).alert)).toEqual([false, true]);
  });
});

test('limits agree with the distributions', () => {
  expect(normalLimit(0.001)).toBeCloseTo(3.090232, 6);
  // With mean 1 and variance 2 the distribution is geometric: P(X > k) = 2^-(k+1).
  expect(countLimit(1, 2, 0.01, normalLimit(0.01))).toBe(6);
});
