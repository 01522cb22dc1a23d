import { expect, test } from 'vitest';
import { recordRows } from '../../../src/features/export/rows.ts';
import { sourceNamed } from '../../../src/features/sources/list.ts';
import { newPipeline } from '../../support/stages.ts';
import { serveWeb } from '../../support/web.ts';
import { newPoller } from './city-poller.ts';

const HEADER = '"date","metric","submetric","value","display"\n';
const VISITS = `${HEADER}2026-02-28,"RSV visits","Overall",0.4,"Percent"\n`;
const cases = (value) => `${HEADER}02/28/2026,RSV cases,Queens,${value},Number\n02/28/2026,RSV cases,Bronx,,Number\n`;

async function newCounts(casesFile) {
  const web = await serveWeb(({ url }) => ({ body: url.pathname === '/data/caseData.csv' ? casesFile() : VISITS }));
  return newPoller(sourceNamed('nyc_covid'), { respiratoryUrl: `${web.url}/data/` });
}

test('a count that is revised from 231 to 215 is 215, and keeps the old value', async () => {
  let value = 231;
  const poller = await newCounts(() => cases(value));
  const pipeline = await newPipeline();
  await pipeline.ingest((await poller.poll()).records, { topic: 'nyc_covid.health' });
  value = 215;
  await pipeline.ingest((await poller.poll()).records, { topic: 'nyc_covid.health' });
  const rows = [];
  for await (const row of recordRows(pipeline.db, {})) rows.push(row);
  expect(rows.sort((a, b) => a.id.localeCompare(b.id))).toMatchObject([
    { series: 'RSV cases, Queens (Number)', value: 215, previous_values: [231], borough: 'Queens' },
    { series: 'RSV visits, Overall (Percent)', value: 0.4 },
  ]);

  expect(await poller.poll()).toEqual({ records: [] });
  value = 231;
  expect((await poller.poll()).records).toMatchObject([{ value: '231' }]);
});

test.each([
  [cases(7).replace('"value"', '"count"'), 'no column "value"'],
  [cases(''), 'No row has a "value"'],
  [cases(7).replace('02/28/2026', 'week nine'), 'column "date"'],
  [cases(7).slice(0, -12), 'truncated'],
  ['<!doctype html><p>Moved', 'HTML instead of CSV'],
])('a changed file is an error, produces no zeros and does not affect the other file: %#', async (file, cause) => {
  const { records, error } = await (await newCounts(() => file)).poll();
  expect(error.message).toMatch(new RegExp(`caseData.csv: .*${cause}`));
  expect(records).toMatchObject([{ metric: 'RSV visits' }]);
});
