import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../../src/domain/analysis/classifier/sample.ts';
import { ensembleForecast } from '../../../src/domain/statistics/forecast/ensemble.ts';
import EPIDEMIC from '../../../src/domain/statistics/forecast/epidemic-prior.json' with { type: 'json' };
import { observedCounts, stepsNeeded } from '../../../src/domain/statistics/forecast/history.ts';
import { Inputs } from '../../../src/domain/statistics/forecast/inputs.ts';
import { QUANTILES } from '../../../src/domain/statistics/forecast/quantiles.ts';
import { dot, ridge } from '../../../src/domain/statistics/forecast/ridge.ts';

const seriesWith = (length, countAt, stepDays = 7) => ({
  start: '2021-01-02',
  stepDays,
  counts: Array.from({ length }, (_, at) => countAt(at)),
});
const medians = (series, steps) => ensembleForecast(series, steps).map((quantiles) => quantiles['0.5']);

test('follows a seasonal wave up, and down again', () => {
  const wave = (week) => Math.round(20 + 2000 * Math.exp(-(((week % 52) - 26) ** 2) / 40));
  for (const known of [176, 186]) {
    for (const [step, median] of medians(seriesWith(known, wave), 4).entries()) {
      expect(Math.abs(Math.log(median / wave(known + step)))).toBeLessThan(0.3);
    }
  }
});

test('carries on the growth of a first wave', () => {
  const series = seriesWith(40, (week) => Math.round(10 + 1.4 ** Math.max(0, week - 22)));
  const [next, then] = medians(series, 2);
  expect(next).toBeGreaterThan(series.counts[39] * 1.1);
  expect(then).toBeGreaterThan(next);
});

test('keeps the weekly pattern of daily counts, across missing days', () => {
  const usual = (day) => (day % 7 >= 5 ? 100 : 300);
  const series = seriesWith(100, (day) => (day === 90 || day >= 98 ? null : usual(day)), 1);
  for (const [step, median] of medians(series, 14).entries())
    expect(Math.abs(median - usual(100 + step))).toBeLessThan(8);
});

test('does not chase noise, and its interval holds about 95% of it', () => {
  const random = seededRandom(3);
  const noise = () => Math.round(50 + 20 * (random() + random() + random() - 1.5));
  const trials = Array.from({ length: 150 }, () => ({
    truth: noise(),
    ...ensembleForecast(seriesWith(60, noise), 1)[0],
  }));
  const inside = trials.filter((trial) => trial['0.025'] <= trial.truth && trial.truth <= trial['0.975']);
  expect(inside.length / trials.length).toBeGreaterThan(0.9);
  expect(trials.reduce((sum, trial) => sum + Math.abs(trial['0.5'] - 50), 0) / trials.length).toBeLessThan(4);
});

test.each([
  ['noise', 0, 100],
  ['seasons', 100, 160],
])('gives three years of monthly %s an interval that holds, and is not much wider', (_, swing, widest) => {
  const random = seededRandom(5);
  // 95% of the noise lies within a range of 67.
  const countAt = (month) =>
    Math.round(300 + swing * Math.sin((month * Math.PI) / 6) + 34 * (random() + random() + random() - 1.5));
  const trials = Array.from({ length: 100 }, () => ensembleForecast(seriesWith(36, countAt, 30), 3)).flatMap((ahead) =>
    ahead.map((quantiles, step) => ({
      truth: countAt(36 + step),
      lower: quantiles['0.025'],
      upper: quantiles['0.975'],
    })),
  );
  expect(trials.filter(({ truth, lower, upper }) => lower <= truth && truth <= upper).length).toBeGreaterThan(270);
  expect(trials.reduce((sum, { lower, upper }) => sum + upper - lower, 0) / trials.length).toBeLessThan(widest);
});

test.each([30, 91])('does not multiply a last spike in steps of %d days', (stepDays) => {
  const random = seededRandom(2);
  const series = seriesWith(48, (at) => (at === 47 ? 900 : Math.round(275 + 50 * random())), stepDays);
  expect(Math.max(...medians(series, 3))).toBeLessThan(900);
});

test('the inputs at a step ignore later steps, and the prior has a coefficient for each', () => {
  const values = Array.from({ length: 200 }, seededRandom(4));
  const [early, late] = [120, 200].map(
    (length) => new Inputs({ values: values.slice(0, length), period: 1, year: 52, isWeekly: true }),
  );
  for (const [index, coefficients] of EPIDEMIC.entries()) {
    expect(late.at(119, index + 1)).toEqual(early.at(119, index + 1));
    expect(late.volatility(119, index + 1)).toBe(early.volatility(119, index + 1));
    expect(coefficients).toHaveLength(early.at(119, index + 1).length);
  }
});

test.each([0, 4, 0.125, -3])('forecasts a constant %d as itself', (level) => {
  for (const stepDays of [1, 7, 30]) {
    for (const median of medians(
      seriesWith(40, () => level, stepDays),
      3,
    ))
      expect(median).toBeCloseTo(level, 3);
  }
});

test('gives finite quantiles in order, and none below zero, for any counts', () => {
  const count = fc.oneof(
    { arbitrary: fc.constant(0), weight: 6 },
    fc.nat(3),
    fc.nat(1e6),
    fc.constant(0.25),
    fc.constant(null),
  );
  fc.assert(
    fc.property(
      fc.array(count, { minLength: 30, maxLength: 130, size: 'max' }),
      fc.constantFrom(1, 7, 14, 30, 91, 365),
      (counts, stepDays) => {
        const series = { start: '2021-01-01', stepDays, counts };
        fc.pre(observedCounts(series).length >= stepsNeeded(series));
        for (const quantiles of ensembleForecast(series, 6)) {
          const values = QUANTILES.map((key) => quantiles[key]);
          expect(values).toEqual(values.toSorted((one, other) => one - other));
          expect(values.filter((value) => !(value >= 0 && value < Infinity))).toEqual([]);
        }
      },
    ),
    { seed: 7, numRuns: 150 },
  );
});

test('a ridge regression moves from its prior to the data as the samples grow', () => {
  const random = seededRandom(1);
  const samples = Array.from({ length: 2000 }, () => [random() - 0.5, random() - 0.5]).map((inputs) => ({
    inputs,
    output: dot(inputs, [2, -1]),
    weight: 1,
  }));
  expect(ridge([], [5, 5], 10)).toEqual([5, 5]);
  expect(ridge(samples, [5, 5], 1)).toEqual([expect.closeTo(2, 1), expect.closeTo(-1, 1)]);
});
