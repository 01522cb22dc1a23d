import { describe, expect, test } from 'vitest';
import { detectAcrossSources } from '../../../src/domain/statistics/detection/across-sources.ts';
import { alertsIn, days, judge, seasons, withNoise } from '../../support/counts.ts';

const YEAR = days(365, 0);
const everyFifthDay = (length) => days(length, (day) => Number(day % 5 === 0));

describe('a rare disease', () => {
  test('alerts on the second case after a year without any, and on each case after it', () => {
    expect(alertsIn([...YEAR, ...everyFifthDay(21)])).toEqual([370, 375, 380, 385]);
  });

  test('does not alert on a lone case, or on cases months apart', () => {
    expect(alertsIn(days(900, (day) => Number(day % 120 === 119)))).toEqual([]);
  });

  test('is found in weekly counts', () => {
    expect(alertsIn([...days(52, 0), 1, 1, 1], 0, 7)[0]).toBeLessThanOrEqual(54);
  });

  test('is found again months after a large outbreak', () => {
    const counts = [...YEAR, ...days(30, 20), ...days(150, 0), ...everyFifthDay(21)];
    expect(alertsIn(counts, 400)[0]).toBeLessThanOrEqual(545 + 15);
  });

  test('becomes normal if it stays', () => {
    expect(alertsIn([...YEAR, ...everyFifthDay(300)]).at(-1)).toBeLessThan(365 + 100);
  });

  test('is expected in the season in which it comes every year', () => {
    const counts = days(4 * 364, (day) => Number(day % 364 > 200 && day % 364 < 260 && day % 3 === 0));
    expect(alertsIn(counts, 2 * 364)).toEqual([]);
  });

  test.each([0.01, 0.1, 0.3])('raises under one false alert in two years at a steady %d cases a day', (rate) => {
    const alerts = days(12, (seed) => alertsIn(withNoise(days(5 * 365, rate), seed + 1)).length);
    expect(alerts.reduce((sum, count) => sum + count) / 60).toBeLessThan(0.5);
  });

  test('is not hidden by a busier source that started later', () => {
    const rare = [...YEAR, ...everyFifthDay(6)];
    const busy = rare.map((_, day) => (day < 100 ? 0 : 5));
    const sources = [
      { counts: rare, coverage: rare.map(() => 'full') },
      { counts: busy, coverage: busy.map((count) => (count ? 'full' : 'none')) },
    ];
    const series = { start: '2020-01-06', stepDays: 1, counts: rare.map((count, day) => count + busy[day]) };
    expect(detectAcrossSources(series, sources).flatMap(({ alert }, day) => (alert ? [day] : []))).toEqual([370]);
  });
});

describe('an outbreak in progress', () => {
  const wave = days(100, (day) => 10 + 3000 * Math.exp(-((day - 45) ** 2) / 250));

  test('alerts on every day up to its peak, against the level before it, and ends as it falls', () => {
    const counts = withNoise([...days(60, 10), ...wave]);
    const alerts = alertsIn(counts, 60);
    expect(alerts).toEqual(expect.arrayContaining(days(30, (day) => 76 + day)));
    expect(alerts.at(-1)).toBeLessThan(60 + 65);
    expect(judge(counts)[105].expected).toBeLessThan(20);
  });

  test('does not hide the next one', () => {
    const counts = withNoise([...days(60, 10), ...wave, ...days(40, 10), ...wave.map((count) => 10 + count / 5)]);
    expect(alertsIn(counts, 200)).toEqual(expect.arrayContaining(days(15, (day) => 230 + day)));
  });

  test.each([3, 30, 3000])('becomes the normal level if it stays at four times %d', (level) => {
    const alerts = alertsIn([...days(120, level), ...days(240, 4 * level)]);
    expect(alerts.slice(0, 28)).toEqual(days(28, (day) => 120 + day));
    expect(alerts.at(-1)).toBeLessThan(120 + 100);
  });
});

describe('a seasonal wave', () => {
  const past = seasons([4000, 5000, 4500]);

  test('raises no alert if it comes on time', () => {
    expect(alertsIn([...past, ...seasons([4800])], past.length, 7)).toEqual([]);
  });

  test.each([
    ['far higher', seasons([14_000])],
    ['months early', seasons([4500], { shift: -13 })],
  ])('alerts before its peak if it is %s', (_, season) => {
    const peak = past.length + season.indexOf(Math.max(...season));
    expect(alertsIn([...past, ...season], past.length, 7)).toEqual(expect.arrayContaining([peak - 2, peak - 1, peak]));
  });
});
