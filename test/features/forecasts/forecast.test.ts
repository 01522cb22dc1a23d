import { readFileSync } from 'node:fs';
import { initSync, Prophet } from '@bsull/augurs/prophet';
import { optimizer } from '@bsull/augurs-prophet-wasmstan';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { addDays } from '../../../src/domain/statistics/series.ts';
import { forecastSeries } from '../../../src/features/forecasts/prophet.ts';
import { packagePath } from '../../../src/platform/package-path.ts';
import { fileOf, newHome } from '../../support/cli.ts';

const START = '2024-01-01';
const seriesWith = (length, countAt, stepDays = 1) => ({
  start: START,
  stepDays,
  counts: Array.from({ length }, (_, index) => countAt(index)),
});
const wobble = (index) => ((index * index * 7919) % 13) / 3 - 2;
const usual = (index) => 50 + index / 4 + (index % 7 >= 5 ? -20 : 0);
const noisy = (index) => usual(index) + wobble(index);

describe('forecastSeries', () => {
  test('continues the trend and the weekly pattern across a daylight saving change', async () => {
    const points = await forecastSeries(seriesWith(65, noisy), 14);
    expect(points.map(({ day }) => day)).toEqual(Array.from({ length: 79 }, (_, index) => addDays(START, index)));
    for (const [index, { forecast }] of points.entries()) expect(Math.abs(forecast - usual(index))).toBeLessThan(1.5);
  });

  test('leaves an outage out of the fit, and marks only a spike and a drop as breakouts', async () => {
    const odd = { 30: noisy(30) + 25, 40: null, 41: null, 42: null, 60: noisy(60) - 25 };
    const points = await forecastSeries(
      seriesWith(84, (index) => (index in odd ? odd[index] : noisy(index))),
      7,
    );
    expect(points.flatMap(({ breakout }, index) => (breakout ? [index] : []))).toEqual([30, 60]);
    expect(points[41].observed).toBeNull();
    expect(Math.abs(points[41].forecast - usual(41))).toBeLessThan(2);
  });

  test.each([
    [1, 28],
    [7, 26],
    [30, 12],
    [91, 8],
  ])('with steps of %i days, needs %i counts', async (stepDays, needed) => {
    expect(
      await forecastSeries(
        seriesWith(needed, (index) => (index === 3 ? null : noisy(index)), stepDays),
        1,
      ),
    ).toBeNull();
    expect(await forecastSeries(seriesWith(needed, noisy, stepDays), 1)).toHaveLength(needed + 1);
  });

  test.each([0, 4, 0.123456])('forecasts a constant %d as itself, with no breakout', async (level) => {
    for (const point of await forecastSeries(
      seriesWith(40, () => level),
      3,
    )) {
      expect(point.forecast).toBeCloseTo(level, 3);
      expect(point).toMatchObject({ lower: point.forecast, upper: point.forecast, breakout: false });
    }
  });

  test('goes below zero only if the input does', async () => {
    const falling = (from) =>
      forecastSeries(
        seriesWith(40, (index) => from - index + wobble(index)),
        30,
      );
    expect((await falling(45)).at(-1)).toMatchObject({ trend: 0, forecast: 0, lower: 0 });
    expect((await falling(20)).at(-1).forecast).toBeLessThan(-40);
  });

  test('matches the interval that Prophet samples, at short and long horizons', async () => {
    const series = seriesWith(200, (index) => 500 + Math.abs(index - 100) + 3 * wobble(index));
    const points = await forecastSeries(series, 100);
    initSync({ module: readFileSync(packagePath('node_modules/@bsull/augurs/prophet_bg.wasm')) });
    const model = new Prophet({ optimizer, intervalWidth: 0.95, uncertaintySamples: 4000 });
    const times = points.map(({ day }) => Date.parse(day) / 1000);
    model.fit({ ds: times.slice(0, 200), y: series.counts });
    const { lower, upper } = model.predict({ ds: times }).yhat.intervals;
    // Prophet's sampling can't be seeded. The tolerance is many times the sampling error.
    for (const index of [50, 200, 227, 299]) {
      const ratio = (points[index].upper - points[index].lower) / (upper[index] - lower[index]);
      expect(Math.abs(ratio - 1), `step ${index}`).toBeLessThan(0.2);
    }
  });

  test('handles concurrent calls, with the same result after its thread is replaced', async () => {
    const series = seriesWith(60, noisy);
    const [before, long, after] = await Promise.all([7, 50_000, 7].map((ahead) => forecastSeries(series, ahead)));
    expect(long).toHaveLength(50_060);
    expect(after).toEqual(before);
  });

  test('throws for a series that it cannot fit, and fits the next', async () => {
    await expect(
      forecastSeries(
        seriesWith(40, (index) => (index ? Number.NaN : 1)),
        1,
      ),
    ).rejects.toThrow('could not fit');
    expect(await forecastSeries(seriesWith(40, noisy), 1)).toHaveLength(41);
  });

  test('keeps 0 <= lower <= forecast <= upper on any counts', async () => {
    const count = fc.oneof({ arbitrary: fc.constant(0), weight: 6 }, fc.nat(3), fc.nat(1e6), fc.constant(null));
    const counts = fc.array(count, { minLength: 45, maxLength: 130 });
    await fc.assert(
      fc.asyncProperty(counts, fc.constantFrom(1, 7), async (counts, stepDays) => {
        const points = await forecastSeries({ start: START, stepDays, counts }, 5);
        fc.pre(points !== null);
        expect(
          points.filter((p) => !(p.lower >= 0 && p.lower <= p.forecast && p.forecast <= p.upper && p.upper < Infinity)),
        ).toEqual([]);
      }),
      { seed: 7, numRuns: 60 },
    );
  });
});

describe('the forecast command', () => {
  const rows = (length, countAt, stepDays = 1) =>
    Array.from({ length }, (_, index) => `${addDays(START, index * stepDays)},${countAt(index)}`);
  const csv = (...lines) => fileOf(lines, 'counts.csv');

  test('prints each future day of the chosen series', async () => {
    const file = csv(
      'series,ds,y',
      ...rows(56, noisy).map((row) => `flu,${row}`),
      ...rows(3, noisy).map((row) => `mpox,${row}`),
    );
    const home = newHome();
    const days = await home.json('forecast', file, '--days', '2', '--series', 'flu', '--method', 'prophet');
    expect(days.map(({ date }) => date)).toEqual(['2024-02-26', '2024-02-27']);
    expect(Object.keys(days[0])).toEqual(['date', 'forecast', 'lower', 'upper', 'quantiles']);
    const [same] = (await forecastSeries(seriesWith(56, noisy), 1)).slice(-1);
    expect(days[0]).toMatchObject({ forecast: same.forecast, lower: same.lower, upper: same.upper });
    expect(Math.abs(days[0].forecast - usual(56))).toBeLessThan(1.5);
    expect(await home.run('forecast', file)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--series: "flu", "mpox"'),
    });
    expect(await home.run('forecast', file, '--series', 'mpox')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('Too little history to forecast: 3 days'),
    });
  });

  test("writes the forecast hubs' CSV, with the quantiles of --json", async () => {
    const file = csv('date,count', ...rows(30, noisy, 7));
    const home = newHome();
    const [, second] = await home.json('forecast', file);
    const { stdout } = await home.run(
      'forecast',
      file,
      '--format',
      'hubverse',
      '--location',
      '36',
      '--target',
      'wk inc flu hosp',
    );
    const lines = stdout.trim().split(/\r?\n/);
    expect(lines).toHaveLength(1 + 4 * 9);
    expect(lines[0]).toBe('reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value');
    expect(lines[10]).toBe(`2024-07-29,wk inc flu hosp,1,2024-08-05,36,quantile,0.025,${second.lower}`);
    expect(second.quantiles['0.5']).toBe(second.forecast);
    expect(await home.run('forecast', file, '--format', 'hubverse', '--json')).toMatchObject({ status: 2 });
  });

  test('prints the weeks within --days, and nothing else when the optimizer stalls at first', async () => {
    const file = csv('date,count', ...rows(26, (index) => (index === 25 ? 5 : 0), 7));
    const { status, stdout, stderr } = await newHome().run('forecast', file, '--days', '20', '--method', 'prophet');
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(stdout.match(/\d{4}-\d\d-\d\d/g)).toEqual(['2024-07-01', '2024-07-08']);
    expect(await newHome().run('forecast', file, '--days', '6')).toMatchObject({ status: 2 });
  });
});
