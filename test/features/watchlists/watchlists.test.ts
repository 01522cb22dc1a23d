import { expect, test, vi } from 'vitest';
import { sendCommitted } from '../../../src/features/ingest/send-committed.ts';
import { addWatchlist, watchlistNamed, watchlistStats } from '../../../src/features/watchlists/manage.ts';
import { parseWatchlist } from '../../../src/features/watchlists/matching/definition.ts';
import { deleteWatchlist } from '../../../src/features/watchlists/queries/lists.ts';
import { select } from '../../../src/platform/postgres/database.ts';
import { fileOf, newHome } from '../../support/cli.ts';
import { newPipeline } from '../../support/stages.ts';
import { ownStores, post } from '../../support/store.ts';

const LIST = `name: tea
terms: [{ tag: remedy, value: Nettle Tea }, { tag: remedy, value: Honey }]
sentiment: true
output: { matched: tea.yes, unmatched: tea.no, errors: tea.errors, metrics: tea.metrics }
`;
const SOON = { time: new Date('2026-02-02T00:00:00Z') };

async function watching(yaml = LIST) {
  const pipeline = await newPipeline();
  const add = (text) => addWatchlist(pipeline, text, parseWatchlist(text, 'tea.yaml'));
  await add(yaml);
  async function sent(topic) {
    const sql =
      "select convert_from(key, 'UTF8') as key, convert_from(value, 'UTF8')::json as value from log_messages where topic = $1 order by \"offset\"";
    return (await select(pipeline.db, sql, topic)).map(({ key, value }) => ({ key, ...value }));
  }
  const stats = async (options = {}) => watchlistStats(pipeline.db, await watchlistNamed(pipeline.db, 'tea'), options);
  return { ...pipeline, add, sent, stats };
}

test('each post goes to its topic once, relevant or not, and is counted', async () => {
  const { ingest, sent, stats } = await watching();
  const posts = [
    post('a', 'I love honey, honey and #NettleTea https://www.example.co.uk/a'),
    post('b', 'Hello'),
    '{oops',
  ];
  await ingest(posts, { origin: 'posts.jsonl' });
  await ingest(posts.slice(0, 2));
  expect(await sent('tea.yes')).toMatchObject([
    {
      key: 'other:a',
      tags: ['remedy'],
      values: ['Honey', 'Nettle Tea'],
      match_count: 3,
      domains: ['example.co.uk'],
      sentiment: 'positive',
      original: posts[0],
    },
  ]);
  expect(await sent('tea.no')).toMatchObject([{ key: 'other:b', reason: 'too_few_tags' }]);
  expect(await sent('tea.errors')).toMatchObject([{ text: '{oops' }]);
  expect(await stats()).toMatchObject({
    ...{ inbound: 3, matched: 1, unmatched: 1, errored: 1 },
    top_domains: [{ domain: 'example.co.uk', count: 1 }],
    batches: [{ inbound: 2 }, { batch: 'batch/other.health/0/0-3', inbound: 3, errored: 1 }],
  });
});

test('a daily metric is resent when it changes, even to zero; a late post is stored but sends no metric', async () => {
  const { ingest, sent, stats, db } = await watching();
  await ingest([post('a', 'Honey, honey', { score: 5 }), post('b', 'Honey', { score: 2 })], SOON);
  await ingest([post('b', 'Honey', { score: 2 })], SOON);
  await ingest([post('a', 'Never mind'), post('b', 'Never mind')], SOON);
  await ingest([post('c', 'Honey')], { time: new Date('2026-03-20T00:00:00Z') });
  const key = 'tea/remedy/Honey/2026-02-01';
  expect(await sent('tea.metrics')).toMatchObject([
    { key, mentions: 2, score: 7 },
    { key, mentions: 0, score: 0 },
  ]);
  expect((await sent('tea.yes')).at(-1)).toMatchObject({ key: 'other:c', late: true });
  expect((await stats()).metrics).toMatchObject([{ value: 'Honey', day: '2026-02-01', mentions: 1 }]);
  expect(await select(db, 'select text, entity_type, entity_value from post_entities')).toEqual([
    { text: 'Honey', entity_type: 'remedy', entity_value: 'Honey' },
  ]);
});

test('a batch keeps the version that it was read with, and survives the removal of its list', async () => {
  const pipeline = await watching();
  await pipeline.publish(['a', 'b', 'c'].map((id) => post(id, 'Honey')));
  const [first, second, third] = await pipeline.cut(1);
  await pipeline.run(first, ['read']);
  expect(await pipeline.add(LIST.replace('Honey', 'Jam'))).toBe('changed');
  await pipeline.run(first);
  await pipeline.run(second);
  expect(await pipeline.sent('tea.yes')).toMatchObject([{ key: 'other:a' }]);
  await pipeline.run(third, ['read']);
  await deleteWatchlist(pipeline.db, 'tea');
  expect(await pipeline.run(third)).toMatchObject({ irrelevant: 1 });
});

test('a sender that lost its lock sends the current metric after its stale one', async () => {
  const pipeline = await watching();
  await pipeline.publish([post('a', 'Honey')], SOON);
  await pipeline.run((await pipeline.cut())[0], undefined, {
    log: { append: () => Promise.reject(new Error('refused')) },
  });
  const append = vi.fn((messages) => pipeline.log.append(messages));
  const frozen = async (messages) => {
    if (messages[0]?.topic === 'tea.metrics' && !frozen.done) {
      frozen.done = true;
      await pipeline.db.query(
        "select pg_terminate_backend(pid, 5000) from pg_stat_activity where state = 'idle in transaction' and datname = current_database()",
      );
      await pipeline.ingest([post('b', 'Honey')], SOON);
    }
    await append(messages);
  };
  await sendCommitted({ ...pipeline, log: { append: frozen } }, []).catch(() => sendCommitted(pipeline, []));
  expect((await pipeline.sent('tea.metrics')).map(({ mentions }) => mentions).slice(-2)).toEqual([1, 2]);
});

test('links are followed once, only for posts whose terms match, and a dead link blocks nothing', async () => {
  const pipeline = await watching(`${LIST}links: { required: true, unshorten: true, ignore: [example.org] }`);
  const followLink = vi.fn(async (link) => (link.endsWith('/1') ? 'https://www.example.org/long' : null));
  for (const n of [1, 2]) {
    await pipeline.publish([
      post(`a${n}`, 'Honey https://example.com/1'),
      post(`b${n}`, 'Honey https://example.com/2'),
      post('c', 'Hi https://example.com/3'),
    ]);
    await pipeline.run((await pipeline.cut())[0], undefined, { followLink });
  }
  expect(followLink).toHaveBeenCalledTimes(2);
  expect((await pipeline.sent('tea.yes')).map(({ key }) => key)).toEqual(['other:b1', 'other:b2']);
});

test("a watchlist's output topics can't overlap with Tocsin's input topics", async () => {
  const { add } = await watching();
  await add('name: first\ntopics: [clinic]\nterms: [{ tag: a, value: b }]');
  await expect(add(LIST.replace('tea.yes', 'clinic'))).rejects.toThrow(/reads clinic/);
  await expect(add('name: loop\ntopics: [tea.yes]\nterms: [{ tag: a, value: b }]')).rejects.toThrow(/can't watch it/);
});

test('from the command line, a backfill applies a new list to the past, and its topic can be printed', async () => {
  const { json, run } = newHome(await ownStores());
  await json('ingest', fileOf([post('a', 'Honey for breakfast')]));
  expect(await json('watchlist', 'add', fileOf([LIST], 'tea.yaml'))).toEqual([{ name: 'tea', result: 'added' }]);
  await json('backfill');
  expect(await json('topic', 'tea.yes')).toMatchObject([{ key: 'other:a', value: { values: ['Honey'] } }]);
  expect((await run('watchlist', 'stats')).stdout).toContain('1 inbound, 1 matched');
  await json('watchlist', 'remove', 'tea');
  expect(await json('watchlist', 'list')).toEqual([]);
});
