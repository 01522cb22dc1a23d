import fc from 'fast-check';
import { expect, test } from 'vitest';
import { detectRises } from '../../../src/features/alerts/detect.ts';
import { updateSituations } from '../../../src/features/situations/update.ts';
import { addWatchlist } from '../../../src/features/watchlists/manage.ts';
import { parseWatchlist } from '../../../src/features/watchlists/matching/definition.ts';
import { select } from '../../../src/platform/postgres/database.ts';
import { newPipeline } from '../../support/stages.ts';
import { post } from '../../support/store.ts';

const TODAY = '2026-03-10';
const WATCHLIST = 'name: drinks\nterms: [{ tag: drink, value: tea }]\n';
const TEXTS = [
  'A cup of tea',
  'I have the flu in Astoria, and only drink tea',
  'My son has measles in the Bronx',
  'Flu season is bad in Brooklyn this year',
  'Cholera outbreak in Sudan kills 40 https://one.example/a',
  'Sudan reports 900 cases in a cholera outbreak https://two.example/b',
  null,
];
const WITHOUT_VECTORS = ['read', 'score', 'forget', 'dedupe', 'locate', 'watch', 'commit'];

const results = async (db) => [
  await select(db, 'select id, start, counts, expected, hash from series order by id'),
  await select(db, 'select draft from stored_situations where not is_withdrawn order by hash'),
];

async function detect(site) {
  await detectRises(site, TODAY);
  await updateSituations(site, TODAY);
  return results(site.db);
}

test('after any edits and deletions, series and situations are those of a full recount', async () => {
  const site = await newPipeline();
  const { db } = site;
  await addWatchlist(site, WATCHLIST, parseWatchlist(WATCHLIST, 'drinks.yaml'));
  const version = fc.record({ id: fc.nat(11), text: fc.constantFrom(...TEXTS), day: fc.integer({ min: 6, max: 9 }) });
  const steps = fc.sample(fc.array(version, { minLength: 2, maxLength: 6 }), { seed: 1, numRuns: 12 });
  const kinds = new Set();
  for (const versions of steps) {
    await db.query("select setval('record_arrivals', nextval('record_arrivals') + 2000)");
    await site.publish(
      versions.map(({ id, text, day }) =>
        text ? post(`p${id}`, text, { created_at: `2026-03-0${day}T15:00:00Z` }) : { deleted_id: `other:p${id}` },
      ),
    );
    await site.run((await site.cut())[0], WITHOUT_VECTORS);
    const stepwise = await detect(site);

    const counted = await select(
      db,
      `select concat_ws('/', kind, subject) as id, count(*)::int as total from internal_counted_records group by 1 order by 1`,
    );
    const totals = stepwise[0].map(({ id, counts }) => ({ id, total: counts.reduce((sum, count) => sum + count, 0) }));
    expect(totals).toEqual(expect.arrayContaining(counted));

    await db.query(`truncate piece_totals, day_totals, piece_counts, day_counts, count_digests, detected_counts, situations_updated;
      insert into changed_pieces select distinct day, piece from records`);
    expect(await detect(site)).toEqual(stepwise);
    for (const { id } of stepwise[0]) kinds.add(id.split('/')[0]);
  }
  expect([...kinds].sort()).toEqual(['discussion', 'personal', 'watchlist']);
});
