import { expect, test } from 'vitest';
import { addDays } from '../../src/domain/statistics/series.ts';
import { readSeriesFile } from '../../src/features/tables/series-file.ts';
import { fileOf, newHome } from '../support/cli.ts';

const csv = (...lines) => fileOf(lines, 'flu.csv');

test('detect evaluates unsorted series, with gaps and blanks, across a daylight saving change', async () => {
  const quiet = Array.from({ length: 14 }, (_, day) => `flu,${addDays('2026-02-22', day)},4`);
  const file = csv('what,date,n', 'flu,2026-03-11,40', 'mpox,2026-03-09,1', 'flu,2026-03-08,', ...quiet);
  const flags = ['--series-column', 'what', '--count-column', 'n', '--since', '2026-03-08', '--method', 'EARS_C1'];
  const unjudged = { expected: null, threshold: null, alert: false };
  expect(await newHome().json('detect', file, ...flags)).toEqual([
    { series: 'flu', date: '2026-03-08', count: null, ...unjudged, status: 'missing' },
    { series: 'flu', date: '2026-03-11', count: 40, expected: 4, threshold: 4, alert: true, status: 'judged' },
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

test.each([
  ['ds,y', '2026-11-01T00:00:00Z,1200'],
  ['Week Start;Observed', '11/1/2026;1200'],
  ['date,count', '2026-11-01,"1,200"'],
])('a file with the header %s is read as one series', async (...lines) => {
  expect(await readSeriesFile(csv(...lines))).toEqual([{ series: 'flu', date: '2026-11-01', count: 1200 }]);
});

test.each([
  [['date,count', '2026-01-01,1', '1/1/2026,2'], 'line 3 repeats 2026-01-01 of "flu", from line 2'],
  [['date,count', '2026-01-01,few'], 'line 2 has "few" for a count'],
  [['date,count', '2026-02-30,1'], 'line 2 has "2026-02-30" for a date'],
  [['date,count', '2026-01-01,1,5'], 'more or fewer cells'],
  [['series,date,count', 'a b,2026-01-01,1', 'a\u00a0b,2026-01-01,1'], 'line 3 repeats'],
  [['when,count', '2026-01-01,1'], '--date-column'],
  [['date,count'], 'it has no rows'],
])('a series file of %j is refused', async (lines, message) => {
  await expect(readSeriesFile(csv(...lines))).rejects.toThrow(message);
});
