import { expect, test } from 'vitest';
import { addDays } from '../../../src/domain/statistics/series.ts';
import { detectRises } from '../../../src/features/alerts/detect.ts';
import { scanClusters } from '../../../src/features/alerts/scan.ts';
import { status } from '../../../src/features/status/status.ts';
import { select } from '../../../src/platform/postgres/database.ts';
import { newPipeline } from '../../support/stages.ts';
import { post } from '../../support/store.ts';

const day = (n) => addDays('2026-01-01', n);
const range = (from, to) => Array.from({ length: to - from }, (_, n) => from + n);

/** Posts from one source: `count` on each of these days. */
function posts(source, days, count, text = 'I have the flu', more = {}) {
  const records = days.flatMap((n) =>
    range(0, count).map((i) => post(`${text.length}-${n}-${i}`, text, { created_at: `${day(n)}T12:00:00`, ...more })),
  );
  return [records, { topic: `${source}.health` }];
}

async function detected(lastDay, ...sources) {
  const pipeline = await newPipeline();
  for (const source of sources) await pipeline.ingest(...source);
  await detectRises(pipeline, day(lastDay));
  const days = await select(
    pipeline.db,
    "select count from series_days where series = 'personal/Influenza' order by day",
  );
  const alerts = async () => select(pipeline.db, "select type, first_day from alerts where state = 'open'");
  return { ...pipeline, counts: days.map(({ count }) => count), alerts };
}

test('an outage of one source is missing, not zero, and its return raises no alert', async () => {
  const { counts, alerts } = await detected(
    69,
    posts('reddit', [...range(0, 35), ...range(63, 70)], 10),
    posts('rss', range(0, 70), 1, 'A new ferry'),
  );
  expect(counts).toEqual([...Array(35).fill(10), ...Array(28).fill(null), ...Array(7).fill(10)]);
  expect(await alerts()).toEqual([]);
});

test('a source that is newly turned on raises no alert, and one that stops is named in status', async () => {
  const site = await detected(49, posts('reddit', range(0, 42), 2), posts('bluesky', range(30, 50), 12));
  expect(await site.alerts()).toEqual([]);
  expect(site.counts.slice(29, 31)).toEqual([2, 14]);
  expect((await status(site)).warnings).toEqual([
    expect.stringContaining(`reddit has delivered little or nothing since ${day(41)}`),
  ]);
});

test('a real rise in one source is found while another is out', async () => {
  const { alerts } = await detected(
    40,
    posts('reddit', range(0, 30), 10),
    posts('bluesky', range(0, 41), 1),
    posts('bluesky', [40], 8, 'I have the flu now'),
  );
  expect(await alerts()).toEqual([{ type: 'rise', first_day: day(40) }]);
});

test('a new source whose posts are all from one place is not a cluster', async () => {
  const places = ['Astoria', 'Harlem', 'Bushwick', 'Flushing', 'Park Slope'];
  const steady = places.map((place, n) =>
    posts('reddit', range(0, 40), 1, `I have the flu in ${place}`.padEnd(40 + n, '!')),
  );
  const site = await detected(39, ...steady, posts('bluesky', range(37, 40), 12, 'I have the flu in Coney Island'));
  await scanClusters(site, day(39));
  expect(await site.alerts()).toEqual([]);
});

test('a breakdown that is far above its own total is left out, with the reason', async () => {
  const pipeline = await newPipeline();
  const rows = range(0, 12).flatMap((week) => {
    const row = (metric, submetric, value) => ({ date: day(7 * week), metric, submetric, value, display: 'Number' });
    const wrong = week < 8 ? 50 : 4000;
    return [
      row('RSV cases', 'Total', 100),
      ...['Bronx', 'Queens'].map((borough) => row('RSV cases by borough', borough, wrong)),
      ...['0-4', '5+'].map((age) => row('RSV cases by age group', age, week === 3 ? 900 : 50)),
    ];
  });
  await pipeline.ingest(rows);
  await detectRises(pipeline, day(80));
  const series = await select(
    pipeline.db,
    'select label, cardinality(array_remove(counts, null)) as weeks from series order by id',
  );
  expect(series).toEqual([
    { label: 'RSV cases by age group, 0-4 (Number)', weeks: 11 },
    { label: 'RSV cases by age group, 5+ (Number)', weeks: 11 },
    { label: 'RSV cases, Total (Number)', weeks: 12 },
  ]);
  expect(await select(pipeline.db, 'select from alerts')).toEqual([]);
  expect((await status(pipeline)).warnings).toEqual([
    expect.stringMatching(/^"RSV cases by age group" is left out of alerts and charts for 1 period/),
    expect.stringMatching(/^"RSV cases by borough" is left out.* add up to 8,000, and the total of "RSV cases" is 100/),
  ]);
});
