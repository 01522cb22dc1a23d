import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text as bodyOf } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { addDays } from '../../../src/domain/statistics/series.ts';
import { alertRecords, explainNoAlerts } from '../../../src/features/alerts/alerts.ts';
import { detectRises } from '../../../src/features/alerts/detect.ts';
import { acknowledgeAlert, listAlerts } from '../../../src/features/alerts/queries.ts';
import { scanClusters } from '../../../src/features/alerts/scan.ts';
import { forecastAll } from '../../../src/features/forecasts/forecast.ts';
import { deliverDue } from '../../../src/features/situations/announce.ts';
import { status } from '../../../src/features/status/status.ts';
import { select } from '../../../src/platform/postgres/database.ts';
import { fileOf, newHome } from '../../support/cli.ts';
import { newPipeline } from '../../support/stages.ts';
import { ownStores, post } from '../../support/store.ts';

const day = (n) => addDays('2026-01-01', n);

/** For each day, that many reports and one irrelevant post. Null is a day on which nothing was collected. */
function reports(counts, first = 0, text = 'I have the flu') {
  return counts.flatMap((count, index) => {
    const n = first + index;
    const at = { created_at: `${day(n)}T12:00:00` };
    return count === null
      ? []
      : [
          post(`quiet${n}`, 'Hello', at),
          ...Array.from({ length: count }, (_, i) => post(`${text.length}-${n}-${i}`, text, at)),
        ];
  });
}

async function newAlertPipeline(settings = {}) {
  const pipeline = await newPipeline(settings);
  const { db } = pipeline;
  return {
    ...pipeline,
    detect: (n) => detectRises(pipeline, day(n)),
    alerts: () => listAlerts(db, { states: ['open', 'acknowledged', 'withdrawn'] }),
    counts: async () =>
      (await select(db, "select count from series_days where series = 'personal/Influenza' order by day")).map(
        ({ count }) => count,
      ),
    events: async () =>
      (
        await select(
          db,
          `select convert_from(value, 'UTF8') as value from log_messages where topic = 'tocsin.alerts'
        union all select value from outbox`,
        )
      )
        .map(({ value }) => JSON.parse(value).event)
        .sort(),
  };
}

const STEADY = Array(35).fill(2);

test('an empty database and two days of history raise no alerts, and the reason is explained', async () => {
  const site = await newAlertPipeline();
  expect(await site.detect(1)).toEqual({ series: 0, raised: 0 });
  expect([await scanClusters(site), await forecastAll(site)]).toEqual([{ raised: 0 }, { forecast: 0 }]);
  expect(await explainNoAlerts(site.db)).toMatch(/nothing relevant/);
  await site.ingest(reports([1, 30]));
  expect(await site.detect(1)).toEqual({ series: 1, raised: 0 });
  expect(await explainNoAlerts(site.db)).toMatch(/too little history/);
});

test('three days of outage count as missing, and their posts cause no spike when they arrive together', async () => {
  const site = await newAlertPipeline();
  await site.ingest(reports([...STEADY, 0, null, null, null, 2]));
  await site.detect(39);
  expect((await site.counts()).slice(-5)).toEqual([0, null, null, null, 2]);
  await site.ingest(reports([2, 2, 2], 36));
  await site.detect(39);
  expect((await site.counts()).slice(-5)).toEqual([0, 2, 2, 2, 2]);
  expect(await site.alerts()).toEqual([]);
});

test('a rise is one alert that grows, is announced only on new evidence, ends when counts drop to zero, and can be withdrawn', async () => {
  const site = await newAlertPipeline();
  await site.ingest(reports([...STEADY, 20]));
  await site.detect(35);
  const [{ id }] = await site.alerts();
  expect(await alertRecords(site.db, id)).toHaveLength(20);
  await acknowledgeAlert(site.db, id, 'Seen', 'ana');
  await site.ingest(reports([21], 35));
  await site.detect(35);
  expect(await site.alerts()).toMatchObject([
    { id, state: 'acknowledged', observed: 21, expected: expect.closeTo(2, 0) },
  ]);
  expect(await site.events()).toEqual(['raised']);

  await site.ingest(reports([30, 0, 0, 0], 36));
  await site.detect(39);
  expect(await site.alerts()).toMatchObject([
    { id, state: 'open', note: 'Seen', first_day: day(35), last_day: day(36), observed: 51 },
  ]);
  await site.ingest(reports([21, 30], 35).map((each) => ({ ...each, text: 'Never mind' })));
  await site.detect(39);
  expect(await site.alerts()).toMatchObject([{ id, state: 'withdrawn' }]);
  expect(await site.events()).toEqual(['grew', 'raised', 'withdrawn']);
});

test('an alert that has ended is rewritten only when a late report falls within it', async () => {
  const site = await newAlertPipeline();
  await site.ingest(reports([...STEADY, 20, 2, 2]));
  await site.detect(37);
  const writers = () => select(site.db, 'select distinct xmin::text from alert_records');
  const before = await writers();
  await site.ingest(reports([2], 38));
  await site.detect(38);
  expect(await writers()).toEqual(before);
  await site.ingest(reports([21], 35));
  await site.detect(38);
  const [{ id }] = await site.alerts();
  expect(await alertRecords(site.db, id)).toHaveLength(21);
});

test('old history raises its alerts but announces nothing, and is forecast with its breakouts', async () => {
  const site = await newAlertPipeline();
  await site.ingest(reports([...STEADY, 20, 2, 2]));
  expect(await site.detect(200)).toMatchObject({ raised: 1 });
  expect(await site.events()).toEqual([]);
  expect([await forecastAll(site), await forecastAll(site)]).toEqual([{ forecast: 1 }, { forecast: 0 }]);
  expect(await select(site.db, 'select day, direction from breakouts')).toContainEqual({
    day: day(35),
    direction: 'above',
  });
  expect(
    await select(
      site.db,
      "select from forecasts where observed is null and lower >= 0 and (quantiles -> '0.5')::float8 = forecast",
    ),
  ).toHaveLength(28);
});

test.each([
  ['2026-03-08', '2026-03-08T05:00:00Z', '2026-03-09T03:59:00Z', '2026-03-09T04:00:00Z'],
  ['2026-11-01', '2026-11-01T04:00:00Z', '2026-11-02T04:59:00Z', '2026-11-02T05:00:00Z'],
])('%s, when the clocks change, is one day from midnight to midnight', async (_day, ...times) => {
  const site = await newAlertPipeline();
  await site.ingest(times.map((created_at) => post(created_at, 'I have the flu', { created_at })));
  await site.detect(365);
  expect(await site.counts()).toEqual([2, 1]);
});

test('a weekly official series alerts, and a revision withdraws it', async () => {
  const site = await newAlertPipeline();
  const row = (week, value) => ({ date: day(7 * week), metric: 'RSV cases', value });
  await site.ingest([...Array.from({ length: 20 }, (_, week) => row(week, 200 + (week % 3) * 5)), row(20, 900)]);
  await site.detect(145);
  expect(await site.alerts()).toMatchObject([
    { kind: 'official', subject: 'RSV', observed: 900, settings: { step_days: 7 } },
  ]);
  await site.ingest([row(20, 205)]);
  await site.detect(145);
  expect(await site.alerts()).toMatchObject([{ state: 'withdrawn' }]);
});

test('the scattered first cases of a rare disease are one alert, and the trend ignores today', async () => {
  const site = await newAlertPipeline();
  const row = (value, n) => ({ date: day(n), metric: 'Mumps cases', value });
  const counts = [...Array(200).fill(0), 1, 0, 0, 1, 0, 0, 0, 0, 0, 2, 1, 2, 3, 4, 6, 9, 12, 1];
  await site.ingest(counts.map(row));
  await site.detect(217);
  expect(await site.alerts()).toMatchObject([{ first_day: day(203), last_day: day(217) }]);
  const [today, yesterday] = await select(
    site.db,
    'select trend, doubling_days, level from series_days order by day desc',
  );
  expect(today).toEqual({ ...yesterday, trend: 'growing', level: null });
});

test('new rules announce no history, and keep what an analyst has dealt with', async () => {
  const site = await newAlertPipeline();
  await site.ingest(reports([...STEADY, 20, 25, 30, 35, 40, 45]));
  await site.detect(40);
  // As 0.1.0 might have left it: three parts of this outbreak, and two alerts that today's rules don't raise.
  await site.db.query(`update series set settings = settings - 'revision', step_hashes = null, hash = 'old';
    delete from outbox; delete from log_messages where topic = 'tocsin.alerts'`);
  const stored = [
    [35, 20, null],
    [37, 30, 'A school'],
    [39, 40, 'The same school'],
    [10, 2, 'Chance'],
    [20, 2, null],
  ];
  for (const [n, observed, note] of stored) {
    const [{ id }] = await select(
      site.db,
      `insert into alerts (type, series, kind, subject, title, method, settings, first_day, last_day, announced_day, observed,
         announced_observed, announcements)
       select type, series, kind, subject, title, method, settings - 'revision', $1, $1, $1, $2, $2, 1 from alerts where id = 1 returning id`,
      day(n),
      observed,
    );
    if (note) await acknowledgeAlert(site.db, id, note, 'ana');
  }
  await site.db.query('delete from alerts where id = 1');

  await site.detect(41);
  await site.ingest(reports([1], 5, 'I think I have the flu'));
  await site.detect(41);
  expect((await site.alerts()).sort((a, b) => a.id - b.id)).toMatchObject([
    { state: 'withdrawn' },
    { state: 'acknowledged', note: 'A school', first_day: day(35), last_day: day(40) },
    { state: 'acknowledged', note: 'The same school' },
    { state: 'acknowledged', note: 'Chance' },
    { state: 'withdrawn' },
  ]);
  expect(await site.events()).toEqual([]);
});

test('a cluster is an alert with its area and its records, and a second scan adds no alert', async () => {
  const site = await newAlertPipeline();
  const everywhere = ['Harlem', 'Bushwick', 'Park Slope', 'Fordham', 'Jackson Heights', 'Astoria', 'Bay Ridge'];
  const usual = everywhere.flatMap((name) =>
    reports(Array(30).fill(1), 0, `I have the flu in ${name}`).map((each) => ({ ...each, id: name + each.id })),
  );
  await site.ingest([...usual, ...reports([12, 14], 28, 'I have the flu here in Astoria')]);
  expect([await scanClusters(site, day(29)), await scanClusters(site, day(29))]).toEqual([
    { raised: 1 },
    { raised: 0 },
  ]);
  const [alert] = await site.alerts();
  expect(alert).toMatchObject({
    type: 'cluster',
    borough: 'Queens',
    first_day: day(28),
    observed: 28,
    cluster: { neighborhoods: ['Astoria'] },
  });
  expect(await alertRecords(site.db, alert.id)).toHaveLength(28);
});

test('one report of measles reaches a webhook, signed, retried, and with its text escaped', async () => {
  const requests = [];
  const server = createServer(async (request, response) => {
    requests.push({ headers: request.headers, body: await bodyOf(request) });
    response.writeHead(requests.length === 1 ? 500 : 200).end();
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const site = await newAlertPipeline({
    webhooks: `http://127.0.0.1:${server.address().port}/hidden`,
    webhookSecret: 'key',
  });
  await site.ingest(reports([1], 0, 'My son has measles <!channel> & more'));
  await site.detect(0);
  await deliverDue(site);
  expect((await status(site)).problems).toEqual([expect.stringMatching(/^The webhook at [\d.:]+ fails: HTTP 500/)]);
  await site.db.query('update deliveries set due_at = now()');
  await deliverDue(site);
  await deliverDue(site);

  expect(requests.map(({ headers }) => headers['webhook-id'])).toEqual(['alert-1-1', 'alert-1-1']);
  const { headers, body } = requests[1];
  const signed = createHmac('sha256', 'key').update(`alert-1-1.${headers['webhook-timestamp']}.${body}`);
  expect(headers['webhook-signature']).toBe(`v1,${signed.digest('base64')}`);
  expect(JSON.parse(body)).toMatchObject({
    text: expect.stringContaining('&lt;!channel&gt; &amp; more'),
    mrkdwn: false,
    alert: { method: 'single-report' },
  });
});

test('ingest ends with detection, sensitivity can be set, and alerts are shown and acknowledged', async () => {
  const { json, run } = newHome({ ...(await ownStores()), TOCSIN_SENSITIVITY: 'flu=single,measles=off' });
  await json('ingest', fileOf([post('a', 'I have the flu'), post('b', 'I have measles')]));
  expect(await json('alerts')).toMatchObject([{ id: 1, subject: 'Influenza', state: 'open' }]);
  expect(await json('alerts', 'ack', '1', '--note', 'Seen')).toMatchObject([{ state: 'acknowledged', note: 'Seen' }]);
  expect(await json('alerts', 'show', '1')).toMatchObject([{ records: [{ id: 'other:a' }] }]);
  expect((await run('alerts', 'show', '1')).stdout).toContain(
    'New York City time:\n  2026-02-01 07:00  I have the flu',
  );
});
