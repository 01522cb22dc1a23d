import { describe, expect, test } from 'vitest';
import { describeCourse } from '../../../src/domain/statistics/course.ts';
import { isUnfinished } from '../../../src/domain/statistics/series.ts';
import { days, judge, last, seasons, withNoise } from '../../support/counts.ts';

const WEEKDAYS = [1.5, 1.3, 1.2, 1.2, 1.1, 0.4, 0.3];
const daily = (length, level) => days(length, (day) => level(day) * WEEKDAYS[day % 7]);
const doubling = (every, start = 20) => daily(63, (day) => start * 2 ** (Math.max(0, day - 35) / every));

describe('trend', () => {
  test.each([5, 10, 20])('finds a doubling time of %d days on every day of the week', (every) => {
    for (const { trend, doubling_days } of judge(withNoise(doubling(every, 100))).slice(-7)) {
      expect(trend).toBe('growing');
      expect(Math.abs(doubling_days / every - 1)).toBeLessThan(0.25);
    }
  });

  test('has no doubling time while declining', () => {
    expect(last(withNoise(doubling(-10, 500)))).toMatchObject({ trend: 'declining', doubling_days: null });
  });

  test.each([2, 30, 1000])('calls noise around %d steady', (level) => {
    const trends = judge(withNoise(daily(730, () => level)), { from: 28 }).map(({ trend }) => trend);
    expect(trends.filter((trend) => trend === 'steady').length / trends.length).toBeGreaterThan(0.92);
  });

  test.each([
    ['a spike', [...days(60, 20), 200, 20, 20, 20, 20]],
    ['three high days', [...days(60, (day) => 4 + (day % 2)), 30, 30, 30, 5, 5, 5]],
    ['a step to a new level', [...days(60, 10), ...days(10, 50)]],
  ])('is not growing days after %s', (_, counts) => {
    expect(last(counts).trend).toBe('steady');
  });

  test.each([
    ['days', 1, days(9, 50)],
    ['cases', 1, [...days(60, 0), 1, 0, 2]],
  ])('is null with too few %s', (_, step, counts) => {
    expect(last(counts, {}, step)).toMatchObject({ status: 'judged', trend: null });
  });

  test.each([
    ['weekly counts', 7, days(12, (week) => Math.round(50 * 2 ** (week / 2))), 14],
    ['weekly percentages', 7, days(12, (week) => 0.11 * 2 ** (week / 3)), 21],
    ['monthly counts', 30, days(12, (month) => 100 * 2 ** month), 30],
    ['irregular samples', 1, days(91, (day) => (day % 5 === 0 ? Math.round(900 * 2 ** (day / 15)) : null)), 15],
  ])('works on %s', (_, step, counts, expected) => {
    expect(last(counts, {}, step)).toMatchObject({ trend: 'growing', doubling_days: expect.closeTo(expected, 0) });
  });

  test.each([1, 7])('is not turned by a last step of %d days that is only partly reported', (step) => {
    const growing = days(40, (at) => Math.round(100 * 1.15 ** ((at * step) / 7) * 1.02 ** at));
    expect(last([...growing, Math.round(growing.at(-1) / 4)], {}, step).trend).toBe('growing');
    expect(last([...days(40, 700), 500], {}, step).trend).toBe('steady');
  });

  test('leaves out a step that is known to be unfinished', () => {
    const weeks = [...days(10, 100), 200, 400, 390];
    expect([false, true].map((unfinished) => last(weeks, { unfinished }, 7).trend)).toEqual(['steady', 'growing']);
  });

  test.each([
    [1, '2026-03-10', true],
    [1, '2026-03-09', false],
    [7, '2026-03-14', true],
    [7, '2026-03-07', false],
    [30, '2026-03-01', true],
    [30, '2026-02-28', false],
    [91, '2026-01-01', true],
  ])('on 10 March, a step of %d days dated %s is unfinished: %s', (stepDays, start, expected) => {
    expect(isUnfinished({ start, stepDays, counts: [1] }, '2026-03-10')).toBe(expected);
  });
});

describe('level', () => {
  const past = seasons([4000, 5000]);

  test('needs two earlier years', () => {
    const levels = judge([...past, 100], {}, 7).map(({ level }) => level);
    expect(levels).toEqual([...days(104, null), 'low']);
  });

  test.each([
    [300, 'low'],
    [2000, 'moderate'],
    [4500, 'high'],
    [9000, 'very_high'],
  ])('of a season that peaks at %d is %s', (peak, level) => {
    expect(judge([...past, ...seasons([peak])], {}, 7)[104 + 26].level).toBe(level);
  });

  test('of a day is that of its week, whatever the weekday', () => {
    const counts = daily(3 * 364, (day) => 20 + 200 * Math.exp(-(((day % 364) - 180) ** 2) / 1500)).map(Math.round);
    expect(
      judge(counts, { from: 728 + 180 })
        .slice(0, 7)
        .map(({ level }) => level),
    ).toEqual(days(7, 'high'));
  });

  test.each([0.1, 5, 300])('is never high for noise around %d', (level) => {
    const levels = new Set(judge(withNoise(days(4 * 364, level))).map(({ level }) => level));
    expect([levels.has('low'), levels.has('high'), levels.has('very_high')]).toEqual([true, false, false]);
  });
});

test('the course of a series is put in words', () => {
  expect(describeCourse({ level: 'very_high', trend: 'growing', doubling_days: 6.4 })).toBe(
    'very high and growing, doubling every 6 days',
  );
  expect(describeCourse({ level: null, trend: null, doubling_days: null })).toBe('');
});
