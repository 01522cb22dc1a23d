import { expect, test } from 'vitest';
import { deliverDue } from '../../../src/features/situations/announce.ts';
import { curvesOf } from '../../../src/features/situations/detail/curves.ts';
import { situationDetail } from '../../../src/features/situations/detail/detail.ts';
import { findSituation } from '../../../src/features/situations/detail/find.ts';
import { situationRecords } from '../../../src/features/situations/detail/records.ts';
import { respondTo } from '../../../src/features/situations/respond.ts';
import { select } from '../../../src/platform/postgres/database.ts';
import { fileOf, newHome } from '../../support/cli.ts';
import { ownStores } from '../../support/store.ts';
import { serveWeb } from '../../support/web.ts';
import { background, day, fluSeason, HEADLINES, newSite, reports } from './site.ts';

const withoutIds = (situations) =>
  situations.map(({ id, alert_ids, ...rest }) => ({ ...rest, alerts: alert_ids.length }));
const forget = (records) => records.map(({ id }) => ({ deleted_id: `other:${id}` }));

test('webhooks get one message when a situation opens, worsens and ends, and none for its alerts', async () => {
  const webhook = await serveWeb(() => ({}));
  const site = await newSite({ webhooks: webhook.url, webhookSecret: 'key', webhookEvents: 'situations' });
  const inQueens = (counts, last) => reports(counts, last, 'I have the flu here in Queens');
  await site.add([...background(), ...inQueens([12], -2)]);
  await site.add(inQueens([8], -1));
  expect(await site.events()).toEqual(['opened']);
  await site.add(inQueens([25], 0));
  const [{ id, alert_ids }] = await site.list();
  expect(alert_ids).toHaveLength(2);
  await site.add([], { today: day(30) });
  await site.add([], { today: day(31) });
  await deliverDue(site);

  expect(await site.events()).toEqual(['opened', 'worsened', 'ended']);
  expect(webhook.requests.map(({ body }) => JSON.parse(body))).toMatchObject([
    {
      event: 'opened',
      situation: { id },
      text: expect.stringMatching(/^New: Influenza in Queens\n12 reports in one day/),
    },
    { event: 'worsened', situation: { id } },
    { event: 'ended', situation: { id, state: 'ended' } },
  ]);
});

test('a closed situation stays closed until it has clearly grown, and keeps every note', async () => {
  const site = await newSite();
  await site.add([...background(), ...reports([14], -2)]);
  const [{ id }] = await site.list();
  await respondTo(site, id, { action: 'acknowledged', note: 'Calling the clinics', by: 'ana' });
  expect(await site.list()).toMatchObject([{ id, state: 'acknowledged' }]);
  await respondTo(site, id, { action: 'false_alarm', note: 'One school', by: 'ana' });
  await site.add(reports([8], -1));
  expect([await site.list(), await site.list({ all: true })]).toMatchObject([[], [{ id, state: 'false_alarm' }]]);
  await site.add(reports([30], 0));
  expect(await situationDetail(site, id)).toMatchObject({
    state: 'open',
    notes: [{ note: 'Calling the clinics' }, { note: 'One school' }],
    timeline: expect.arrayContaining([expect.objectContaining({ text: 'Reopened on new evidence' })]),
  });
  expect(await site.events()).toEqual(['opened', 'ended', 'opened']);
  expect(await select(site.db, 'select id, state, first_day, alert_ids from situations')).toEqual([
    { id, state: 'open', first_day: day(-2), alert_ids: [1] },
  ]);
});

test('two situations merge when the evidence joins them, both ids go on working, and forgetting undoes it', async () => {
  const site = await newSite();
  const inBronx = reports([10], -1, 'I have diarrhea in the Bronx');
  const explanation = reports([9], 0, 'I have norovirus here in the Bronx');
  await site.add([...background(), ...inBronx]);
  const [syndrome] = await site.list();
  await site.add(reports([9], 0, 'I have norovirus here in Queens'));
  const disease = (await site.list()).find(({ subject }) => subject === 'Norovirus');
  expect(await site.list()).toHaveLength(2);
  await respondTo(site, disease.id, { action: 'note', note: 'Seen in Queens', by: 'ana' });

  await site.add(explanation);
  expect(await site.list({ all: true })).toMatchObject([{ id: syndrome.id, subject: 'Norovirus' }]);
  for (const { id } of [syndrome, disease]) {
    expect(await situationDetail(site, id)).toMatchObject({ id: syndrome.id, notes: [{ note: 'Seen in Queens' }] });
  }

  await site.add(forget([...explanation, ...inBronx]));
  expect(await site.list({ all: true })).toMatchObject([{ title: 'Norovirus in Queens' }]);
  expect(await situationDetail(site, disease.id)).toMatchObject({
    title: 'Norovirus in Queens',
    notes: [{ note: 'Seen in Queens' }],
  });
});

test('a situation whose records are forgotten is withdrawn, and its headlines go with their records', async () => {
  const site = await newSite();
  const measles = reports([1], 0, 'My son has measles, here in Astoria');
  await site.add([...measles, ...HEADLINES]);
  const [local] = await site.list();
  const [world] = await site.list({ scope: 'elsewhere' });
  expect(local).toMatchObject({ title: 'Measles in Queens', summary: '1 report in one day, unconfirmed.' });
  expect(world).toMatchObject({
    title: 'Ebola in Uganda',
    country: 'UG',
    first_day: day(-4),
    outlets: 3,
    cases: 21,
    deaths: 4,
  });
  expect(world.headlines.map(({ title }) => title)).toEqual(HEADLINES.map(({ title }) => title).reverse());

  await site.add([...forget(measles), { deleted_id: world.headlines[0].id }]);
  expect([await site.list({ all: true }), await situationDetail(site, local.id)]).toMatchObject([
    [],
    { state: 'withdrawn' },
  ]);
  expect(await site.list({ scope: 'elsewhere' })).toMatchObject([
    { id: world.id, outlets: 2, cases: 14, deaths: null },
  ]);
});

test('the order of arrival makes no difference, and a past day shows what was dated up to it', async () => {
  const early = [
    ...background(),
    ...reports([9, 14], -3),
    ...fluSeason().slice(0, -1),
    ...HEADLINES.slice(0, 2),
  ].filter(({ created_at, date, publishedAt }) => (created_at ?? date ?? publishedAt).slice(0, 10) <= day(-4));
  const all = [...background(), ...reports([9, 14, 20, 30], -1), ...fluSeason(), ...HEADLINES];
  const [forwards, backwards] = [await newSite(), await newSite()];
  await forwards.add(early, { today: day(-4) });
  const then = withoutIds(await forwards.list({ date: day(-4) }));
  await forwards.add(all);
  for (const part of [all.slice(150), all.slice(0, 150)]) await backwards.add(part.toReversed());

  for (const scope of ['local', 'elsewhere']) {
    const expected = withoutIds(await forwards.list({ scope, all: true }));
    expect(expected.length).toBeGreaterThan(0);
    expect(withoutIds(await backwards.list({ scope, all: true }))).toEqual(expected);
  }
  expect(then).toMatchObject([{ last_day: day(-4), kinds: ['personal', 'official'] }]);
  expect(withoutIds(await backwards.list({ date: day(-4) }))).toEqual(then);
});

test('many readers of a home that has never had situations share one catching up', async () => {
  const site = await newSite();
  await site.ingest(reports([1], 0, 'My son has measles'));
  const lists = await Promise.all(Array.from({ length: 30 }, () => site.list()));
  expect(new Set(lists.map((each) => each.length))).toEqual(new Set([1]));
});

test('a flu season that comes on time is a situation without any alert', async () => {
  const site = await newSite();
  await site.add(fluSeason());
  expect(await site.list()).toMatchObject([
    {
      title: 'Influenza across the city: seasonal wave',
      seasonal: true,
      trend: 'growing',
      level: 'high',
      alert_ids: [],
    },
  ]);
  expect(await site.events()).toEqual(['opened']);
});

test('a last week that looks incomplete is passed over, and the summary says so', async () => {
  const site = await newSite();
  await site.add(fluSeason().map((row, week, all) => (week === all.length - 1 ? { ...row, value: 150 } : row)));
  expect(await site.list()).toMatchObject([
    {
      level: 'high',
      trend: 'growing',
      summary: expect.stringMatching(/: 3,723 in the week.*A later count of 150 looks incomplete\.$/),
    },
  ]);
});

test('the first official cases of a grave disease are a situation, with no history at all', async () => {
  const site = await newSite();
  await site.add([1, 0, 0, 2].map((value, n) => ({ date: day(n - 3), metric: 'Measles cases', value })));
  expect(await site.list()).toMatchObject([{ subject: 'Measles', first_day: day(-3), last_day: day(0) }]);
});

test('a month is not shown on a past day before its end', async () => {
  const site = await newSite();
  const months = Array.from({ length: 24 }, (_, n) => new Date(Date.UTC(2022, n)).toISOString().slice(0, 10));
  await site.add(months.map((date, n) => ({ date, metric: 'Syphilis cases', value: n === 23 ? 300 : 100 })));
  expect([await site.list({ date: '2023-12-20' }), await site.list({ date: '2023-12-31' })]).toMatchObject([
    [],
    [{ subject: 'Syphilis' }],
  ]);
});

test("a cluster's curve and records are those of its own area, with one from each author first", async () => {
  const site = await newSite();
  const usual = ['Harlem', 'Bushwick', 'Park Slope', 'Fordham', 'Astoria', 'Bay Ridge'].flatMap((name) =>
    reports(Array(30).fill(1), 0, `I have the flu in ${name}`),
  );
  const repeated = ['fever', 'headache', 'sore back'].flatMap((what) =>
    reports([1], 0, `Astoria here, I have the flu, and this ${what} is all that I can think about`, { author: 'same' }),
  );
  await site.add([...usual, ...reports([12, 14], 0, 'I have the flu here in Astoria'), ...repeated], { scan: true });
  const [{ id, title, summary }] = await site.list();
  expect([title, summary]).toEqual([
    'Influenza around Astoria',
    '30 reports in two days, 15 times the usual, growing.',
  ]);
  const { stored } = await findSituation(site, id);
  const [curve] = await curvesOf(site.db, stored.draft, day(0), false);
  expect(curve.points.slice(-4, -1).map(({ count }) => count)).toEqual([1, 1, 13]);
  const records = await situationRecords(site, id);
  expect(new Set(records.map(({ neighborhood }) => neighborhood))).toEqual(new Set(['Astoria']));
  expect(records.filter(({ text }) => text.startsWith('Astoria here')).length).toBeLessThanOrEqual(1);
});

test('the command line lists, shows, acknowledges and closes, and says what "nothing" rests on', async () => {
  const { json, run } = newHome(await ownStores());
  await json('ingest', fileOf([...reports([1], 0, 'My son has measles'), ...HEADLINES]));
  const [{ id }] = await json('situations');
  expect(await json('situations', '--scope', 'elsewhere')).toMatchObject([
    { subject: 'Ebola', scope: 'elsewhere', region: null },
  ]);
  expect(await json('situations', 'ack', String(id), '--note', 'Calling')).toMatchObject([{ state: 'acknowledged' }]);
  expect((await run('situations', 'show', String(id))).stdout).toMatch(
    /Measles in the city.*Calling.*My son has measles/s,
  );
  expect((await run('situations', 'close', String(id))).stderr).toContain('--as confirmed');
  expect(await json('situations', 'close', String(id), '--as', 'confirmed')).toMatchObject([{ state: 'confirmed' }]);
  expect((await run('situations')).stderr).toContain(`This rests on other (posts and news to ${day(0)})`);
});
