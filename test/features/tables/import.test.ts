import { expect, test } from 'vitest';
import { cityDay } from '../../../src/domain/records/time.ts';
import { addDays } from '../../../src/domain/statistics/series.ts';
import { detectRises } from '../../../src/features/alerts/detect.ts';
import { scanImported } from '../../../src/features/alerts/scan-imported.ts';
import { forecastAll } from '../../../src/features/forecasts/forecast.ts';
import { addRemovals, applyRemovals } from '../../../src/features/forgetting/removals.ts';
import { publish, publishFiles } from '../../../src/features/ingest/publish.ts';
import { importedByPlace } from '../../../src/features/series/imported.ts';
import { seriesWindows } from '../../../src/features/series/windows.ts';
import { readDataSets } from '../../../src/features/tables/data-set.ts';
import { importDataSets, removeDataSet } from '../../../src/features/tables/import.ts';
import { locator } from '../../../src/features/tables/values.ts';
import { select, transaction } from '../../../src/platform/postgres/database.ts';
import { fileOf } from '../../support/cli.ts';
import { newPipeline } from '../../support/stages.ts';
import { message } from '../../support/store.ts';
import { analyzer, daily } from '../../support/tables.ts';

async function drain(pipeline) {
  for (const batchId of await pipeline.cut()) await pipeline.run(batchId);
}

async function newTables() {
  const pipeline = await newPipeline();
  const rows = (sql) => select(pipeline.db, sql);
  const settle = async () => {
    await drain(pipeline);
    await detectRises(pipeline);
    await scanImported(pipeline);
  };
  const send = async (lines, { file = 'visits.csv', ...options } = {}) => {
    const sets = await readDataSets([{ path: file, content: Buffer.from(lines.join('\n')) }], {
      names: analyzer,
      report() {},
      ...options,
    });
    return (await importDataSets(pipeline, sets, locator(analyzer)))[0];
  };
  return {
    pipeline,
    rows,
    settle,
    send,
    async load(lines, options) {
      const changes = await send(lines, options);
      await settle();
      return changes;
    },
    counts: async () =>
      Object.fromEntries((await rows('select label, counts from series')).map(({ label, counts }) => [label, counts])),
    alerts: () => rows("select type, title, first_day, observed from alerts where state = 'open' order by type"),
  };
}

test('a newer export revises its own dates and doubles nothing; a removed data set can be imported again', async () => {
  const { pipeline, load, counts, rows, send, settle } = await newTables();
  const table = (start, values) => [
    'date,borough,count',
    ...daily(values.length, (day, index) => [`${day},Bronx,${values[index]}`, `${day},Queens,1`], start),
  ];
  await load(table('2026-03-01', [1, 2, 3, 4]));
  const changes = await load(table('2026-03-02', [2, '<5', 9, 5]), { file: 'visits_2026-03-06 (1).csv' });
  expect(changes).toEqual({ name: 'visits', series: 2, added: 2, revised: 1, unchanged: 4, removed: 1 });
  expect(await counts()).toEqual({ 'visits: Bronx': [1, 2, null, 9, 5], 'visits: Queens': [1, 1, 1, 1, 1] });
  expect(await rows('select value from observation_values')).toEqual([{ value: 4 }]);
  expect(await seriesWindows(pipeline.db, { subject: 'visits', ahead: false })).toHaveLength(2);

  await load(table('2026-03-01', [1, 2, 3, 4, 5]), { by: ['none'], disease: 'flu' });
  expect(await counts()).toEqual({ visits: [2, 3, 4, 5, 6] });
  await expect(send(table('2026-03-01', [1]), { disease: 'mumps' })).rejects.toThrow('is about "Influenza"');

  await removeDataSet(pipeline, 'Visits');
  await expect(send(table('2026-03-01', [1]))).rejects.toThrow('still being processed');
  await settle();
  expect([await counts(), await rows('select id from records')]).toEqual([{}, []]);
  await expect(removeDataSet(pipeline, 'visits')).rejects.toThrow('no data set "visits"');
  await load(table('2026-03-01', [7, 8]), { by: ['none'] });
  expect(await counts()).toEqual({ visits: [8, 9] });
});

test('a removal holds against an older version that arrives after it, and spares a newer one', async () => {
  const { pipeline, load, rows, settle } = await newTables();
  await load(['date,count', '2026-03-01,4']);
  const [{ id, original, logged_at }] = await rows('select * from records');
  const removeAt = (time) =>
    transaction(pipeline.db, async (tx) => {
      await addRemovals(tx, 0, [id], new Date(time));
      return applyRemovals(tx, 0);
    });
  expect([await removeAt(+logged_at - 1), await removeAt(+logged_at + 1)]).toEqual([0, 1]);
  await publish(pipeline, [message(original, { topic: 'tables.health', time: logged_at })]);
  await settle();
  expect(await rows('select id from records')).toEqual([]);
});

test("a line list's cases reach the map and the scan, follow corrections, and leave no name behind", async () => {
  const { pipeline, load, send, settle, rows, alerts } = await newTables();
  const list = (zip) => [
    'patient,onset,zip',
    ...[...daily(40, (day) => [`${day},10025`, `${day},11215`]), ...Array(9).fill(`2026-04-09,${zip}`)].map(
      (row, index) => `Quill ${index},${row}`,
    ),
  ];
  await send(list(11372), { disease: 'mumps' });
  expect(await rows("select from log_messages where position('Quill' in convert_from(value, 'UTF8')) > 0")).toEqual([]);
  await settle();
  expect(await alerts()).toMatchObject([
    { type: 'cluster', title: 'Mumps: cluster of cases in visits around Jackson Heights', observed: 9 },
    { type: 'rise', first_day: '2026-04-09', observed: 11 },
  ]);
  await load(list(10025), { disease: 'mumps' });
  const byBorough = Object.fromEntries(
    (await importedByPlace(pipeline.db, { disease: 'Mumps' })).map(({ borough, count }) => [borough, count]),
  );
  expect(byBorough).toEqual({ Manhattan: 49, Brooklyn: 40 });
  await removeDataSet(pipeline, 'visits');
  await settle();
  expect(await alerts()).toEqual([]);
});

test('months get alerts, charts and forecasts by the calendar, and a concentration is never summed', async () => {
  const { pipeline, load, alerts, rows } = await newTables();
  const month = (index) => `${2022 + Math.floor(index / 12)}-${(index % 12) + 1}`;
  await load([
    'month,copies/L',
    ...Array.from({ length: 36 }, (_, index) => `${month(index)},${index >= 34 ? 900 + index : 100 + (index % 7)}`),
  ]);
  await forecastAll(pipeline);
  expect(await alerts()).toMatchObject([{ first_day: '2024-11-01', observed: 935 }]);
  expect(await rows('select count(*) from alert_records')).toEqual([{ count: 2 }]);
  const [window] = await seriesWindows(pipeline.db, { since: '2024-11-15', until: '2024-12-02', ahead: true });
  expect([window.step, window.is_rate]).toEqual(['month', true]);
  expect(window.points.map(({ day }) => day)).toEqual([
    '2024-11-01',
    '2024-12-01',
    '2025-01-01',
    '2025-02-01',
    '2025-03-01',
  ]);
  expect(await rows('select max(day) from series_days')).toEqual([{ max: '2024-12-01' }]);
});

test('a record with an unreadable date is stored, and counts towards no day', async () => {
  const { pipeline, settle, rows, alerts } = await newTables();
  const yesterday = addDays(cityDay(new Date()), -1);
  await publishFiles(
    pipeline,
    [fileOf(['id,text,date', '1,My son has measles,last July', `2,I have the flu,${yesterday}`], 'posts.csv')],
    {},
  );
  await settle();
  expect([await alerts(), await rows('select distinct subject from series')]).toEqual([[], [{ subject: 'Influenza' }]]);
  expect(await rows("select count(*) from records where state = 'indexed'")).toEqual([{ count: 2 }]);
  expect(pipeline.reports.join()).toContain("1 record has a date that can't be read");
});

test('unrelated records that share an id are reported, and --keep-both keeps them; a new version is neither', async () => {
  const { pipeline, rows } = await newTables();
  const clinic = (row) => fileOf(['id,text,date', row], 'clinic.csv');
  const [east, west] = [clinic('1,a walk in the park,2026-03-01'), clinic('1,the train was late,2026-03-01')];
  const ingest = async (files, options = {}) => {
    await publishFiles(pipeline, files, options);
    await drain(pipeline);
    return (await rows('select text from records order by 1')).map(({ text }) => text);
  };
  await ingest([clinic('1,a long walk in the park,2026-03-01'), east]);
  expect(pipeline.reports).toEqual([]);
  expect(await ingest([west])).toEqual(['the train was late']);
  expect(pipeline.reports).toEqual([expect.stringContaining('--keep-both')]);
  for (const _ of [1, 2])
    expect(await ingest([east, west], { keepBoth: true })).toEqual(['a walk in the park', 'the train was late']);
});
