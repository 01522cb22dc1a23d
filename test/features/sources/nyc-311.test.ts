import { expect, test } from 'vitest';
import { cityDay } from '../../../src/domain/records/time.ts';
import { addDays } from '../../../src/domain/statistics/series.ts';
import { sourceNamed } from '../../../src/features/sources/list.ts';
import { pollSource } from '../../../src/features/sources/poll.ts';
import { status } from '../../../src/features/status/status.ts';
import { select } from '../../../src/platform/postgres/database.ts';
import { newPipeline } from '../../support/stages.ts';
import { serveWeb } from '../../support/web.ts';
import { newPoller } from './city-poller.ts';

const row = (key, day, more = {}) => ({
  unique_key: key,
  created_date: `${day}T09:00:00.000`,
  complaint_type: 'Rodent',
  ...more,
});
const keysOf = ({ records, error }) => error ?? records.map((record) => record.unique_key);

/** A fake Socrata server. It returns two rows per page, and reorders ties unless asked to order by `:id`. */
async function newSocrata(rows, fails = () => undefined) {
  const web = await serveWeb(({ url: { searchParams: query } }, count) => {
    const from = /created_date >= '(.+?)'/.exec(query.get('$where'))[1];
    const tie = query.get('$order').endsWith(':id') || count % 2 ? 1 : -1;
    const found = rows
      .filter((each) => each.created_date >= from)
      .sort((a, b) => a.created_date.localeCompare(b.created_date) || tie * a.unique_key.localeCompare(b.unique_key));
    return fails(count) ?? { json: found.slice(Number(query.get('$offset'))).slice(0, 2) };
  });
  return {
    web,
    poller: newPoller(sourceNamed('nyc_311'), { socrataUrl: `${web.url}/resource/rows.json`, socrataToken: 'token' }),
  };
}

test('five rows with one timestamp arrive once each, two to a page', async () => {
  const { web, poller } = await newSocrata([...'31524'].map((key) => row(key, '2026-03-09')));
  expect(keysOf(await poller.poll())).toEqual([...'12345']);
  expect(keysOf(await poller.poll())).toEqual([]);
  expect(web.requests[0].headers['x-app-token']).toBe('token');
});

test('late and changed rows are fetched, even after a row that is dated in the future', async () => {
  const rows = [row('1', '2026-03-10'), row('2', '2026-03-10'), row('9', '2062-03-10')];
  const { poller } = await newSocrata(rows);
  await poller.poll();
  rows.push(row('3', '2026-03-08'));
  rows[0].incident_zip = '11237';
  expect(keysOf(await poller.poll())).toEqual(['3', '1']);
});

test('the first run fetches eight weeks, and `since` fetches more without moving the cursor back', async () => {
  const { poller } = await newSocrata([row('1', '2025-06-01'), row('2', '2026-01-13'), row('3', '2026-03-09')]);
  expect(keysOf(await poller.poll())).toEqual(['2', '3']);
  expect(keysOf(await poller.poll({ since: new Date('2025-01-01') }))).toEqual([...'123']);
  expect(poller.cursor).toMatchObject({ from: '2026-03-02' });
  expect(poller.cursor.seen).toEqual({ '2026-03-09': [expect.any(String)] });
});

test('a poll that fails halfway resumes where it stopped', async () => {
  const rows = ['01-20', '02-01', '02-01', '03-01'].map((day, index) => row(`${index}`, `2026-${day}`));
  const { poller } = await newSocrata(rows, (count) => (count === 2 ? { status: 429 } : undefined));
  expect(await poller.poll()).toMatchObject({ records: rows.slice(0, 2), error: { retryAfterMs: 60_000 } });
  expect(keysOf(await poller.poll())).toEqual(['2', '3']);
});

test.each([
  [{ status: 400, json: { message: 'query.soql.no-such-column; No such column: borough; position' } }, '"borough"'],
  [{ json: [row('1', '2026-03-09', { complaint_type: undefined })] }, 'no column "complaint_type"'],
  [{ json: [row('1', '03/09/2026')] }, '"created_date"'],
  [{ json: { rows: [] } }, 'did not return a list of rows'],
])('a changed dataset is an error that says what changed: %#', async (reply, cause) => {
  const { poller } = await newSocrata([], () => reply);
  expect(await poller.poll()).toMatchObject({ records: [], error: { message: expect.stringContaining(cause) } });
});

test('a server that ignores the offset ends the poll', async () => {
  const { poller } = await newSocrata([], () => ({ json: [row('1', '2026-03-09')] }));
  expect((await poller.poll()).error.message).toContain('the same page twice');
});

test('the ZIPs NA and 99999 count for the city and are not mapped', async () => {
  const zips = ['NA', '99999', '11237'];
  const { poller } = await newSocrata(zips.map((zip) => row(zip, '2026-03-09', { incident_zip: zip })));
  const pipeline = await newPipeline();
  await pipeline.ingest((await poller.poll()).records, { topic: 'nyc_311.health' });
  const sql = `select r.borough, zip, latitude is not null as mapped from internal_counted_records join records r using (id)
    where subject = 'rodents' order by id`;
  const unmapped = { borough: null, zip: null, mapped: false };
  expect(await select(pipeline.db, sql)).toEqual([
    { borough: 'Brooklyn', zip: '11237', mapped: true },
    unmapped,
    unmapped,
  ]);
});

test('both names of the sewer type are asked for, and an older cursor fetches the baseline again', async () => {
  const { web, poller } = await newSocrata([row('1', '2026-02-01', { complaint_type: 'Sewer Maintenance' })]);
  poller.cursor = { from: '2026-03-02', seen: {} };
  expect(keysOf(await poller.poll())).toEqual(['1']);
  expect(web.requests[0].url.searchParams.get('$where')).toContain("'SEWER', 'SEWER MAINTENANCE'");
});

test('a complaint type that stops is a problem until it returns, and a known rename or a rare type is not', async () => {
  const ago = (days) => addDays(cityDay(new Date()), -days);
  const daily = (complaint_type, from, to) =>
    Array.from({ length: from - to }, (_, n) => row(`${complaint_type}${from - n}`, ago(from - n), { complaint_type }));
  const rows = [
    ...daily('Rodent', 40, 0),
    ...daily('Mold', 40, 15),
    ...daily('Sewer', 40, 20),
    ...daily('Sewer Maintenance', 20, 0),
    ...daily('Air Quality', 30, 29),
  ];
  const pipeline = await newPipeline({ socrataUrl: (await newSocrata(rows)).web.url });
  const problemsAfterPoll = async () => {
    await pollSource(pipeline, sourceNamed('nyc_311'), {
      analyzer: pipeline.analyzer,
      signal: new AbortController().signal,
    });
    return (await status(pipeline)).problems;
  };
  expect(await problemsAfterPoll()).toEqual([
    expect.stringContaining(`"Mold" has stopped: the last one is from ${ago(16)}`),
  ]);
  rows.push(...daily('Mold', 1, 0));
  expect(await problemsAfterPoll()).toEqual([]);
});

test('a "Sewer Maintenance" complaint counts as sewage', async () => {
  const pipeline = await newPipeline();
  await pipeline.ingest([row('1', '2026-02-01', { complaint_type: 'Sewer Maintenance' })]);
  expect(await select(pipeline.db, 'select hazards from records')).toEqual([{ hazards: ['sewage'] }]);
});
