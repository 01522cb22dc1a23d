import { expect, test } from 'vitest';
import { currentCity } from '../../../src/domain/city/current.ts';
import { worldSituations } from '../../../src/domain/situations/world.ts';
import { loadSubjects } from '../../../src/features/situations/subjects.ts';
import { day } from '../../support/signals.ts';

/** One article a day from day `first`, each from another outlet. An entry of `each` is its own fields. */
const news = (each, more = {}, first = 0) =>
  (Array.isArray(each) ? each : Array(each).fill({})).map((own, n) => ({
    ...{ id: `${first + n}`, day: day(first + n), outlet: `outlet${n}.example`, cases: null, deaths: null },
    ...{ disease: 'Ebola', country: 'UG', region: null, ...more, ...own },
  }));
const situations = (events, today = 12) =>
  worldSituations(
    events.toSorted((a, b) => a.day.localeCompare(b.day)),
    loadSubjects(),
    currentCity(),
    day(today),
  );
const TEXAS = { disease: 'Measles', country: 'US', region: 'TX' };

test.each([
  ['Ebola', null, 2],
  ['Measles', null, 3],
  ['Dengue', null, 4],
  ['Salmonellosis', null, 5],
  ['Salmonellosis', 'NJ', 3],
  ['Head Lice', null, 10],
])('%s, in the state %s, takes %d outlets', (disease, region, needed) => {
  const found = (outlets) => situations(news(outlets, { disease, country: 'US', region })).length;
  expect([found(needed - 1), found(needed)]).toEqual([0, 1]);
});

test('one outlet is never enough', () => {
  expect(situations(news(12, { outlet: 'one.example', cases: 500, deaths: 200 }))).toEqual([]);
});

test('an outbreak is one situation in each state, until it has been out of the news for six weeks', () => {
  const events = [
    ...news(3, TEXAS),
    ...news(3, TEXAS, 30),
    ...news(3, TEXAS, 100),
    ...news(3, { ...TEXAS, region: 'NM' }),
  ];
  expect(situations(events, 102).map(({ title, first_day, last_day }) => [title, first_day, last_day])).toEqual([
    ['Measles in Texas', day(0), day(32)],
    ['Measles in New Mexico', day(0), day(2)],
    ['Measles in Texas', day(100), day(102)],
  ]);
});

test.each([
  ['a rising total', [10, 20, 58], 58],
  ['a count of new cases', [40, 58, 3], 58],
  ['a misread number', [40, 2025, 58, 60], 60],
  ['no figure', [null, null], null],
])('the latest cases allow for %s', (_, figures, expected) => {
  expect(situations(news(figures.map((cases) => ({ cases }))))[0].cases).toBe(expected);
});

test("a state is not given the country's total, nor a death that one headline among many mentions", () => {
  const state = news([{ cases: 400 }, { cases: 420 }, { cases: 900 }, {}, {}, {}, {}, {}, { deaths: 1 }], TEXAS);
  const country = news([{ cases: 880 }, { cases: 900 }], { ...TEXAS, region: null });
  expect(situations([...state, ...country]).find(({ region }) => region)).toMatchObject({
    cases: 420,
    deaths: null,
    outlets: 9,
  });
});

test('it ends on the day that it is declared over', () => {
  expect(situations(news([{}, {}, { is_over: true }]))[0].current_until).toBe(day(1));
});

test('what is new, grave and near ranks first', () => {
  const score = (events) => situations(events, 65)[0].score;
  const usual = { disease: 'Dengue', country: 'BR' };
  const old = [...news(5, usual, 25), ...news(5, usual, 60)];
  const better = [
    news(5, usual, 60),
    old.map((each) => ({ ...each, disease: 'Ebola' })),
    old.map((each) => ({ ...each, country: 'US', region: 'NJ' })),
  ];
  expect(better.map((events) => score(events) > score(old))).toEqual([true, true, true]);
});
