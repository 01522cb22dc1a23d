import { expect, test } from 'vitest';
import { detectRises } from '../../../src/features/alerts/detect.ts';
import { listAlerts } from '../../../src/features/alerts/queries.ts';
import { countedSeries } from '../../../src/features/series/counts.ts';
import { countDigests, saveCounts } from '../../../src/features/series/recount.ts';
import { status } from '../../../src/features/status/status.ts';
import { fileOf, newHome } from '../../support/cli.ts';
import { newPipeline } from '../../support/stages.ts';
import { ownStores, post } from '../../support/store.ts';

const DAY = '2026-02-01';
const article = (id, title, host = 'news.example') => ({
  id,
  title,
  url: `https://${host}/${id}`,
  created_at: `${DAY}T12:00:00Z`,
});

const RECORDS = [
  post('a', 'I have the flu, and the covid test was negative'),
  post('b', 'My mom in Florida has the flu'),
  post('c', 'My aunt had polio as a child'),
  post('d', 'I was diagnosed with smallpox this morning'),
  article('e', 'Measles outbreak in Texas grows to 90 cases'),
  article('f', 'What to know on World Malaria Day'),
  article('g', 'Whooping cough cases are climbing', 'gothamist.com'),
];

async function totals({ db }) {
  const total = ({ sources }) => Object.values(sources).reduce((sum, days) => sum + days[DAY], 0);
  await saveCounts(db);
  const all = await Promise.all(
    (await countDigests(db)).map(({ name, kind }) => (kind === 'events' ? [] : countedSeries(db, name, DAY))),
  );
  return Object.fromEntries(all.flat().map((series) => [series.id, total(series)]));
}

test("only reports count as personal, and only what is about the city counts in the city's series", async () => {
  const site = await newPipeline();
  expect(await site.ingest(RECORDS)).toMatchObject({ indexed: RECORDS.length });
  expect(await totals(site)).toEqual({
    'personal/Influenza': 1,
    'personal/Smallpox': 1,
    'discussion/COVID-19': 1,
    'discussion/Polio': 1,
    'discussion/Pertussis': 1,
  });
  await detectRises(site, DAY);
  expect(await listAlerts(site.db, { states: ['open'] })).toMatchObject([{ subject: 'Smallpox', kind: 'personal' }]);
  expect((await site.vectors()).e.metadata).toMatchObject({ category: 'event', scope: 'elsewhere' });
});

test('a record is not counted in the city between being scored and being located', async () => {
  const site = await newPipeline();
  await site.publish([RECORDS[4]]);
  await site.run((await site.cut())[0], ['read', 'score']);
  expect(await totals(site)).toEqual({});
});

test('records without a category count by their mention, and status suggests a backfill', async () => {
  const site = await newPipeline();
  await site.ingest(RECORDS.slice(1, 5));
  expect((await status(site)).warnings.join()).not.toMatch(/backfill/);
  await site.db.query(
    `update records set category = null, scope = null, event = null, reported_diseases = '{}',
       mention = case kind when 'post' then 'personal' else 'discussion' end`,
  );
  expect(await totals(site)).toEqual({
    'personal/Influenza': 1,
    'personal/Polio': 1,
    'personal/Smallpox': 1,
    'discussion/Measles': 1,
  });
  expect((await status(site)).warnings.join()).toMatch(/4 records.*tocsin backfill --stale/);
});

test('search and export filter by category and scope, and a backfill applies another --relevance', async () => {
  const { json, run } = newHome(await ownStores());
  await json('ingest', fileOf([...RECORDS, post('h', 'my dog has a cough and a fever')]));
  const ids = async (...args) => (await json(...args)).map(({ id }) => id.replace('other:', '')).sort();
  expect(await ids('export', '--category', 'report')).toEqual(['a', 'b', 'd']);
  expect(await ids('search', 'outbreak', '--scope', 'elsewhere')).toEqual(['b', 'e']);
  expect(await json('export', '--category', 'Event', '--scope', 'elsewhere')).toMatchObject([
    { event: { disease: 'Measles', country: 'US', region: 'TX', cases: 90, deaths: null } },
  ]);
  expect((await run('export', '--scope', 'abroad')).stderr).toMatch(/not a known scope.*local, elsewhere, unknown/);

  const [{ changes }] = await json('backfill', '--stale', '--relevance', 'rules');
  expect(changes).toContainEqual({ from: 'irrelevant', to: 'indexed', records: 1 });
});
