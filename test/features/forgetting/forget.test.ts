import { expect, test } from 'vitest';
import { detectRises } from '../../../src/features/alerts/detect.ts';
import { expire } from '../../../src/features/forgetting/expire.ts';
import { findMatching, forget } from '../../../src/features/forgetting/forget.ts';
import { status } from '../../../src/features/status/status.ts';
import { addWatchlist } from '../../../src/features/watchlists/manage.ts';
import { parseWatchlist } from '../../../src/features/watchlists/matching/definition.ts';
import { saveResolvedLink } from '../../../src/features/watchlists/queries/links.ts';
import { select } from '../../../src/platform/postgres/database.ts';
import { fileOf, newHome } from '../../support/cli.ts';
import { newPipeline } from '../../support/stages.ts';
import { ownStores, post } from '../../support/store.ts';

const STORY = 'Clinics across the city report that flu visits have gone up for the third week in a row';
const LIST =
  'name: all\nlateDays: 9999\nterms: [{ tag: a, value: measles }]\noutput: { matched: yes.1, unmatched: no.1, metrics: m.1 }';
const marked = (id, text, more = {}) =>
  post(`xylophone-${id}`, `${text} xylophone`, { author: 'Xylophone_Fan', ...more });

async function site(settings = {}) {
  const pipeline = await newPipeline(settings);
  await addWatchlist(pipeline, LIST, parseWatchlist(LIST, 'all.yaml'));
  return {
    ...pipeline,
    async drain() {
      for (const id of await pipeline.cut()) await pipeline.run(id);
      await detectRises(pipeline, '2026-02-02');
    },
    /** Lists the tables that contain the word, as text or as bytes, plus Chroma if it does. */
    async containing(word) {
      const found = JSON.stringify(await pipeline.vectors())
        .toLowerCase()
        .includes(word)
        ? ['chroma']
        : [];
      for (const { tablename } of await select(
        pipeline.db,
        "select tablename from pg_tables where schemaname = 'public'",
      )) {
        const sql = `select from ${tablename} t where t::text ilike '%' || $1 || '%' or t::text like '%' || $2 || '%'`;
        if ((await select(pipeline.db, sql, word, Buffer.from(word).toString('hex'))).length > 0) found.push(tablename);
      }
      return found;
    },
  };
}

test('after forget, the text is in no table or collection, a duplicate is promoted, and re-ingesting is skipped', async () => {
  const home = await site();
  const own = [
    marked(1, STORY),
    marked(2, 'My son has measles'),
    marked(3, 'Hello'),
    '{"author": "Xylophone_Fan", "text": "xylophone',
  ];
  await home.ingest([marked(2, 'An earlier version about strep')]);
  await home.publish([...own, post('copy', STORY, { created_at: '2026-02-01T13:00:00Z' })]);
  await home.drain();
  await home.publish([marked(4, 'Not yet read, with the flu')]);
  expect(await home.containing('xylophone')).toEqual(
    expect.arrayContaining(['chroma', 'records', 'rejections', 'log_messages', 'outbox', 'alert_records']),
  );
  const criteria = { authors: ['xylophone_fan'] };
  expect(await findMatching(home, criteria)).toMatchObject({ records: 3, rejected: 1 });

  expect(await forget(home, criteria, home.drain)).toMatchObject({ records: 4, rejected: 1 });
  expect(await home.containing('xylophone')).toEqual([]);
  expect(await home.states()).toEqual({ copy: 'indexed' });
  expect(Object.keys(await home.vectors())).toEqual(['copy']);
  expect(await select(home.db, 'select from embeddings')).toHaveLength(1);
  expect(await select(home.db, 'select state from alerts')).toEqual([{ state: 'withdrawn' }]);
  expect(JSON.parse((await select(home.db, 'select value from sent_metrics'))[0].value)).toMatchObject({ mentions: 0 });
  expect(await home.ingest(own.slice(0, 3))).toMatchObject({ read: 3, skipped: 3 });
  expect(await home.containing('xylophone')).toEqual([]);
});

test.each(['before', 'between', 'after'])("a source's delete event works %s the stages of its post", async (when) => {
  const home = await site();
  const event = (operation, record) => ({
    did: 'did:plc:a',
    time_us: 1.77e15,
    kind: 'commit',
    commit: { operation, collection: 'app.bsky.feed.post', rkey: 'k', record },
  });
  await home.publish([event('create', { text: 'xylophone flu', createdAt: '2026-02-01T12:00:00Z' }), event('delete')]);
  const [created, deleted] = await home.cut(1);
  if (when !== 'before')
    await home.run(created, when === 'after' ? undefined : ['read', 'score', 'dedupe', 'locate', 'embed']);
  expect(await home.run(deleted)).toMatchObject({ read: 1, skipped: 1 });
  expect(await home.run(created)).toMatchObject({ read: 1, [when === 'after' ? 'indexed' : 'skipped']: 1 });
  expect(await home.containing('xylophone')).toEqual([]);
  expect(await select(home.db, 'select from embeddings')).toEqual([]);
});

test('retention removes the text, author and vector of old records, and keeps the counts', async () => {
  const home = await site({ retentionDays: 30 });
  const old = (id, text) =>
    post(id, `${text} https://example.org/xylophone`, { author: 'xylophone', created_at: '2020-02-01' });
  await home.publish([
    old('a', 'I have measles'),
    old('b', STORY),
    old('c', STORY),
    old('d', 'Nice day'),
    post('new', 'I have strep', { created_at: new Date() }),
  ]);
  await home.drain();
  await saveResolvedLink(home.db, 'https://short.example.org/a', 'https://example.org/xylophone');
  const counts = async () => [
    await home.states(),
    await select(home.db, 'select id, counts from series order by id'),
    await select(home.db, 'select * from watchlist_metrics'),
  ];
  const before = await counts();
  expect(await expire(home, home.collection)).toEqual({ expired: 4 });
  await home.drain();
  expect(await counts()).toEqual(before);
  expect(await home.containing('xylophone')).toEqual([]);
  expect(await home.vectors()).toEqual({
    new: expect.objectContaining({
      metadata: expect.objectContaining({ author: expect.stringMatching(/^[\da-f]{16}$/) }),
    }),
  });
  expect(await status(home)).toMatchObject({ indexed: 3, vectors: 1, problems: [] });
});

test('from the command line, a dry run removes nothing', async () => {
  const { json, run } = newHome(await ownStores());
  await json('ingest', fileOf([post('a', 'I have the flu'), post('b', 'I have strep', { created_at: '2020-01-01' })]));
  expect(await run('forget')).toMatchObject({ status: 2 });
  expect(await json('forget', '--before', '2021-01-01', '--dry-run')).toEqual([
    { dry_run: true, records: 1, rejected: 0, ids: ['other:b'] },
  ]);
  expect(await json('forget', '--id', 'other:a')).toMatchObject([{ records: 1 }]);
  expect(await json('search', 'flu')).toMatchObject([{ id: 'other:b' }]);
});
