import { expect, test } from 'vitest';
import { Readings } from '../../../src/domain/situations/signals/readings.ts';
import { wavesOf } from '../../../src/domain/situations/signals/waves.ts';
import { ageGroupOf, isWhole, shortName } from '../../../src/domain/statistics/series-names.ts';
import { days, judge, seasons, withNoise } from '../../support/counts.ts';

function waves(counts, stepDays = 7) {
  const steps = judge(counts, {}, stepDays);
  const of = (field) => steps.map((step) => step[field]);
  const results = {
    expected: of('expected'),
    trends: of('trend'),
    doubling_days: of('doubling_days'),
    levels: of('level'),
  };
  return wavesOf(new Readings({ start: '2020-01-06', stepDays, counts, is_rate: false, ...results }));
}

const bump = (peak, at, width) => (week) => peak * Math.exp(-((week - at) ** 2) / width);
const year = (...bumps) => days(52, (week) => Math.round(bumps.reduce((sum, each) => sum + each(week), 100)));

test('each season after the first year is one wave, which is known weeks before its peak', () => {
  const counts = seasons([4000, 5000, 4500]);
  const found = waves(counts);
  expect(found.map(({ first, last }) => [26, 78, 130].find((peak) => first < peak - 5 && last > peak + 3))).toEqual([
    78, 130,
  ]);
  expect(waves(counts.slice(0, 125)).at(-1)).toEqual({ first: found[1].first, last: 124 });
});

test('a small rebound belongs to its season, and a second large wave does not', () => {
  const past = seasons([4000, 5000]);
  const later = (second) =>
    waves([...past, ...year(bump(9000, 18, 16), bump(600, 25, 200), second)]).filter(({ first }) => first > 104);
  expect([later(bump(2500, 30, 12)).length, later(bump(9000, 30, 12)).length]).toEqual([1, 2]);
});

test.each([
  [7, 1, 260],
  [7, 200, 260],
  [1, 20, 1200],
])('steady noise has no wave, at steps of %d days and a level of %d', (step, level, length) => {
  expect(waves(withNoise(days(length, level)), step)).toEqual([]);
});

test.each([
  ['Influenza cases, Total (Number)', null, 'Influenza cases', true, undefined],
  [
    'Influenza hospitalizations by borough, Staten Island (Percent)',
    'Staten Island',
    'Influenza hospitalizations, Staten Island (%)',
    true,
    undefined,
  ],
  ['Influenza visits by age group, 65+ (Percent)', null, 'Influenza visits, ages 65+ (%)', false, '65+'],
  ['Influenza cases by subtype, Influenza B (Number)', null, 'Influenza cases, Influenza B', false, undefined],
  ['clinic_visits: Citywide, all, ili', null, 'clinic visits, ili', true, undefined],
  ['clinic_visits: North site', null, 'clinic visits, North site', false, undefined],
])('%s has a short name', (label, borough, name, whole, age) => {
  expect([shortName(label), isWhole({ label, subject: 'Influenza', division: borough }), ageGroupOf(label)]).toEqual([
    name,
    whole,
    age,
  ]);
});
