import { parse } from 'csv-parse/sync';
import { expect, onTestFinished, test } from 'vitest';
import { addDays } from '../../src/domain/statistics/series.ts';
import { detectRises } from '../../src/features/alerts/detect.ts';
import { Metrics } from '../../src/features/status/metrics.ts';
import { readDataSets } from '../../src/features/tables/data-set.ts';
import { importDataSets } from '../../src/features/tables/import.ts';
import { locator } from '../../src/features/tables/values.ts';
import { createServer } from '../../src/server/index.ts';
import { newPipeline } from '../support/stages.ts';
import { analyzer, daily } from '../support/tables.ts';

const SATURDAYS = [0, 7, 14, 21].map((days) => addDays('2026-01-03', days));

async function newMaps() {
  const pipeline = await newPipeline();
  const app = await createServer(pipeline, new Metrics(pipeline));
  onTestFinished(() => app.close());
  async function settle() {
    for (const batchId of await pipeline.cut()) await pipeline.run(batchId);
    await detectRises(pipeline);
  }
  return {
    app,
    async publish(rows) {
      await pipeline.publish(rows);
      await settle();
    },
    async load(path, lines, options = {}) {
      const files = [{ path, content: Buffer.from(lines.join('\n')) }];
      const sets = await readDataSets(files, { names: analyzer, report() {}, ...options });
      await importDataSets(pipeline, sets, locator(analyzer));
      await settle();
    },
    measures: async (query) => (await app.inject(`/api/places/official?${query}`)).json().items,
  };
}

function weekly(metric, display, places) {
  return Object.entries(places).flatMap(([submetric, values]) =>
    values.flatMap((value, week) =>
      value === null ? [] : { date: SATURDAYS[week], metric, submetric, value, display },
    ),
  );
}

const valuesOf = ({ areas }) => Object.fromEntries(areas.map(({ name, value }) => [name, value]));

test('published counts are summed and rates averaged, over the weeks that end in the period', async () => {
  const { app, publish, measures } = await newMaps();
  await publish([
    ...weekly('Influenza cases', 'Number', { Total: [11, 22, 33, 44] }),
    ...weekly('Influenza cases by borough', 'Number', { Bronx: [10, 20, 30, 40], 'Staten Island': [1, null, 3, 4] }),
    ...weekly('Influenza visits by borough', 'Percent', { Bronx: [1, 2, 4, 8], Queens: [0.5, 0.5, 1.5, 9] }),
    ...weekly('RSV cases', 'Number', { Total: [5, 5, 5, 5] }),
    ...weekly('RSV cases by borough', 'Number', { Bronx: [900, 900, 900, 900], Queens: [800, 800, 800, 800] }),
  ]);

  const [cases, visits, ...others] = await measures('disease=flu&since=2026-01-10&until=2026-01-23');
  expect(others).toEqual([]);
  expect(cases).toMatchObject({ label: 'Influenza cases by borough (Number)', level: 'borough', total: 53, steps: 2 });
  expect(cases).toMatchObject({ first_day: '2026-01-04', last_day: '2026-01-17', is_rate: false });
  expect(cases.areas).toMatchObject([
    { name: 'Bronx', value: 50, missing_steps: 0, per_100000: (100_000 * 50) / cases.areas[0].population },
    { name: 'Staten Island', value: 3, missing_steps: 1 },
  ]);
  expect(visits).toMatchObject({ is_rate: true, total: null, areas: [{ per_100000: null }, { per_100000: null }] });
  expect(valuesOf(visits)).toEqual({ Bronx: 3, Queens: 1 });

  expect(await measures('disease=flu&until=2026-01-02')).toEqual([]);
  expect(await measures('disease=flu&since=2026-01-25')).toEqual([]);
  // The breakdown of RSV is far above its total.
  expect((await measures('')).map(({ subject }) => subject)).toEqual(['Influenza', 'Influenza']);
  const file = await app.inject('/api/places/official?format=csv&limit=1');
  expect(parse(file.body, { columns: true, bom: true })).toMatchObject([
    { name: 'Bronx', value: '100' },
    { value: '8' },
  ]);
  expect((await app.inject('/api/places/official?until=soon')).statusCode).toBe(400);
});

test('a table by ZIP code keeps its totals apart from their parts, and joins the codes of one area', async () => {
  const { app, load, measures } = await newMaps();
  const rows = daily(5, (day) =>
    Object.entries({ Citywide: 50, 10001: 2, 10118: 1, 11368: 10, 90210: 7 }).flatMap(([zip, count]) => [
      `${day},${zip},All ages,${3 * count}`,
      `${day},${zip},Children,${count}`,
      `${day},${zip},Adults,${2 * count}`,
    ]),
  );
  await load('visits.csv', ['date,zip,age,count', ...rows], { disease: 'flu' });

  const found = await measures('disease=flu&since=2026-03-02&until=2026-03-03');
  expect(found.map((measure) => [measure.label, measure.level, valuesOf(measure)])).toEqual([
    ['visits, All ages', 'zip', { 10001: 18, 11368: 60 }],
    ['visits, Adults', 'zip', { 10001: 12, 11368: 40 }],
    ['visits, Children', 'zip', { 10001: 6, 11368: 20 }],
  ]);
  const { features } = (await app.inject('/api/boundaries/zips')).json();
  expect(features.filter(({ geometry }) => geometry.coordinates.length === 0)).toEqual([]);
  expect(features.find(({ properties }) => properties.name === '11368').properties).toMatchObject({
    borough: 'Queens',
    neighborhood: 'Corona',
    population: found[0].areas[1].population,
  });
});

test('an imported week or month is left out until its last day', async () => {
  const { load, measures } = await newMaps();
  const rows = (days) => ['date,borough,cases', ...days.flatMap((day) => [`${day},Bronx,1`, `${day},Queens,2`])];
  await load('weeks.csv', rows(['2026-03-01', '2026-03-08', '2026-03-15']), { disease: 'mumps' });
  await load('months.csv', rows(['2026-01', '2026-02', '2026-03']), { disease: 'measles' });

  expect(await measures('disease=mumps&until=2026-03-13')).toMatchObject([{ total: 3, last_day: '2026-03-07' }]);
  expect(await measures('disease=mumps&until=2026-03-14')).toMatchObject([{ total: 6, last_day: '2026-03-14' }]);
  expect(await measures('disease=measles&since=2026-02-10&until=2026-03-30')).toMatchObject([
    { total: 3, step: 'month', first_day: '2026-02-01', last_day: '2026-02-28' },
  ]);
});

test('a site does not stand for its borough, and the rates of one ZIP area are not added up', async () => {
  const { load, measures } = await newMaps();
  const sites = daily(5, (day) => [`${day},North Clinic,Bronx,4`, `${day},South Clinic,Queens,6`]);
  await load('clinics.csv', ['date,site,borough,count', ...sites], { disease: 'mumps', by: ['site'] });
  const rates = daily(5, (day) => [`${day},10001,2.5`, `${day},10118,100`, `${day},11368,4.5`]);
  await load('tests.csv', ['date,zip,percent positive', ...rates], { disease: 'flu' });

  expect((await measures('')).map(valuesOf)).toEqual([{ 10001: 2.5, 11368: 4.5 }]);
});
