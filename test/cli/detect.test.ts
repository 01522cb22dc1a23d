import { expect, test } from 'vitest';
import { addDays } from '../../src/domain/statistics/series.ts';
import { fileOf, newHome } from '../support/cli.ts';
import { daily } from '../support/tables.ts';

const csv = (...lines) => fileOf(lines, 'flu.csv');

test('detect evaluates unsorted series, with gaps and blanks, across a daylight saving change', async () => {
  const quiet = Array.from({ length: 14 }, (_, day) => `flu,${addDays('2026-02-22', day)},4`);
  const file = csv('what,date,n', 'flu,2026-03-11,40', 'mpox,2026-03-09,1', 'flu,2026-03-08,', ...quiet);
  const flags = ['--series-column', 'what', '--count-column', 'n', '--since', '2026-03-08', '--method', 'EARS_C1'];
  const unjudged = { expected: null, threshold: null, alert: false, trend: null, doubling_days: null, level: null };
  expect(await newHome().json('detect', file, ...flags)).toEqual([
    { series: 'flu', date: '2026-03-08', count: null, ...unjudged, status: 'missing' },
    {
      series: 'flu',
      date: '2026-03-11',
      count: 40,
      trend: 'growing',
      doubling_days: expect.any(Number),
      level: null,
      expected: 4,
      threshold: 4,
      alert: true,
      status: 'judged',
    },
    { series: 'mpox', date: '2026-03-09', count: 1, ...unjudged, status: 'too_little_history' },
  ]);
});

test.each([
  [['--method', 'c9'], 2, 'Choose one of'],
  [['--alpha', '5'], 2, 'Give a number'],
  [['--since', 'soon'], 2, 'not a date'],
  [[], 1, 'negative count on 2026-01-01'],
])('detect refuses %j', async (flags, status, message) => {
  const result = await newHome().run('detect', csv('date,count', '2026-01-01,-1'), ...flags);
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test('detect and forecast step by calendar months, and print the dates as the file has them', async () => {
  const monthEnd = (index) => new Date(Date.UTC(2022, index + 1, 0)).toISOString().slice(0, 10);
  const file = csv(
    'date,count',
    ...Array.from({ length: 38 }, (_, index) => `${monthEnd(index)},${index === 30 ? 260 : 80 + (index % 5)}`),
  );
  const { json } = newHome();
  expect((await json('detect', file)).filter(({ alert }) => alert)).toMatchObject([
    { series: 'flu', date: '2024-07-31' },
  ]);
  const ahead = await json('forecast', file);
  expect(ahead.map(({ date }) => date)).toEqual(['2025-03-31', '2025-04-30', '2025-05-31']);
  for (const { forecast } of ahead) expect(Math.abs(forecast - 90)).toBeLessThan(40);
});

test('detect finds a rise in running totals only when told that they are', async () => {
  const totalOn = (index) => 900 + 11 * index + (index % 2) + (index === 39 ? 58 : 0);
  const file = csv('date,cases,deaths', ...daily(40, (day, index) => `${day},${totalOn(index)},0`));
  const home = newHome();
  expect((await home.run('detect', file)).stderr).toContain('looks cumulative');
  expect((await home.json('detect', file, '--cumulative')).filter(({ alert }) => alert)).toMatchObject([
    { series: 'flu', date: '2026-04-09', count: 70 },
  ]);
});

test('a percentage that rises for some weeks is not taken for a running total', async () => {
  const file = csv('date,percent_positive', ...daily(12, (day, index) => `${day},${0.5 + index * 0.7}`));
  expect((await newHome().run('detect', file)).stderr).not.toContain('cumulative');
});
