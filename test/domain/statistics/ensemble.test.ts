import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../../src/domain/analysis/classifier/sample.ts';
import { ensembleForecast } from '../../../src/domain/statistics/forecast/ensemble.ts';
import { observedCounts, stepsNeeded } from '../../../src/domain/statistics/forecast/history.ts';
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
