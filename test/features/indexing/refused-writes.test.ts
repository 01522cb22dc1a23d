import assert from 'node:assert';
import { expect, inject, test } from 'vitest';
import { sumCounts } from '../../../src/domain/records/outcomes.ts';
import { takeFailures } from '../../../src/features/ingest/ledger/batch-records.ts';
import { unfinishedBatches } from '../../../src/features/ingest/ledger/batches.ts';
import { cutRejectedBatches } from '../../../src/features/ingest/ledger/rejected-batches.ts';
import { addRejection } from '../../../src/features/records/rejections.ts';
import { status } from '../../../src/features/status/status.ts';
import { transaction } from '../../../src/platform/postgres/database.ts';
import { ownServers } from '../../deployment/fixtures.ts';
import { migrationsIn } from '../../promises/home/restore.ts';
import { releasePath } from '../../promises/releases.ts';
import { fileOf, newHome } from '../../support/cli.ts';
import { chromaProxy } from '../../support/faulty-proxies.ts';
import { query } from '../../support/fixtures.ts';
import { newPipeline } from '../../support/stages.ts';
import { post } from '../../support/store.ts';

const POSTS = ['the flu', 'covid', 'strep', 'norovirus'].map((illness, n) => post(`p${n}`, `I have ${illness}`));

test('when Chroma refuses every write, batches are parked, the command fails, and no record is removed', async () => {
  const servers = await ownServers();
  const proxy = await chromaProxy(servers.TOCSIN_CHROMA_URL);
  const { run, json } = newHome({ ...servers, TOCSIN_CHROMA_URL: proxy.url });
  await json('ingest', fileOf(POSTS));

  proxy.intercept = (operation) => (operation === 'upsert' && [400, 'no']) || undefined;
  const failed = await run('ingest', fileOf([post('new', 'I have pneumonia')]));
  expect(failed).toMatchObject({ status: 1, stderr: expect.stringContaining('Chroma refuses every write') });
  expect((await run('backfill')).status).toBe(1);
  const [during] = await json('status');
  expect(during).toMatchObject({ indexed: 4, pending: 1, rejected: 0, vectors: 4 });
  expect(during.problems).toContainEqual(expect.stringMatching(/^2 batches .* parked/));

  proxy.intercept = () => undefined;
  await json('retry');
  expect(await json('status')).toMatchObject([{ indexed: 5, pending: 0, rejected: 0, vectors: 5, problems: [] }]);
});

/** Runs a batch as its workflow does, with a Chroma that refuses the documents which contain "poison". */
async function pipelineWithRefusals() {
  const proxy = await chromaProxy(inject('servers').chroma);
  const refuse = (_, { documents = [] }) =>
    documents.some((text) => text.includes('poison')) ? [400, 'no'] : undefined;
  proxy.intercept = refuse;
  const pipeline = await newPipeline({ chromaUrl: proxy.url });
  const untilLoaded = (id) => pipeline.run(id, ['read', 'score', 'dedupe', 'locate', 'embed', 'load']);
  async function finish(id) {
    await transaction(pipeline.db, async (tx) => {
      for (const failure of await takeFailures(tx, id)) await addRejection(tx, id, failure);
    });
    return pipeline.run(id, ['embed', 'load', 'commit']);
  }
  async function processAll() {
    const counts = [];
    await pipeline.cut();
    for (const { id } of await unfinishedBatches(pipeline.db))
      counts.push(await untilLoaded(id).then(() => finish(id)));
    return counts;
  }
  return { ...pipeline, proxy, untilLoaded, finish, processAll };
}

test('a record that Chroma alone refuses stays stored, is a problem, and is indexed by a retry', async () => {
  const pipeline = await pipelineWithRefusals();
  await pipeline.publish([post('bad', 'I have the flu, poison'), ...POSTS, '{broken']);
  expect(await pipeline.processAll()).toMatchObject([{ read: 6, indexed: 4, rejected: 2 }]);
  expect(await pipeline.states()).toMatchObject({ bad: 'pending', p0: 'indexed' });
  expect(await status(pipeline)).toMatchObject({ vectors: 4, problems: [expect.stringContaining('retry --rejected')] });

  pipeline.proxy.intercept = () => undefined;
  expect(await cutRejectedBatches(pipeline.db, 1)).toBe(2);
  expect(sumCounts(await pipeline.processAll())).toMatchObject({ read: 2, repeated: 1, rejected: 1 });
  expect(await status(pipeline)).toMatchObject({ indexed: 5, vectors: 5, rejected: 1, problems: [] });
});

test('the failure of one version does not touch a newer one', async () => {
  const pipeline = await pipelineWithRefusals();
  await pipeline.publish([post('a', 'I have the flu, poison'), post('a', 'I have measles')]);
  const [older, newer] = await pipeline.cut(1);
  expect(await pipeline.untilLoaded(older)).toMatchObject({ failed: 1 });
  await pipeline.run(newer);
  await pipeline.finish(older);
  expect((await pipeline.vectors()).a.metadata.diseases).toEqual(['Measles']);
  expect(await status(pipeline)).toMatchObject({ indexed: 1, rejected: 0 });
});

test('a later version that succeeds clears the rejection', async () => {
  const pipeline = await pipelineWithRefusals();
  for (const text of ['I have the flu, poison', 'I have the flu']) {
    await pipeline.publish([post('a', text)]);
    await pipeline.processAll();
  }
  expect(await status(pipeline)).toMatchObject({ indexed: 1, rejected: 0, problems: [] });
});

test.each([
  ['readAll', 'score'],
  ['fingerprint', 'dedupe'],
  ['locate', 'locate'],
])('an analysis whose %s fails on every record blames none', async (step, stage) => {
  const pipeline = await newPipeline();
  await pipeline.publish(POSTS);
  const [id] = await pipeline.cut();
  const analyzer = { ...pipeline.analyzer, [step]: () => assert.fail('planted') };
  const stages = [...new Set(['read', 'score', stage])];
  await expect(pipeline.run(id, stages, { analyzerIn: async () => analyzer })).rejects.toThrow('planted');
  expect(await pipeline.run(id)).toMatchObject({ indexed: 4, rejected: 0 });
});

test('retry --rejected restores the records that 0.1.0 removed, but not over a newer version', async () => {
  const servers = await ownServers();
  const url = servers.TOCSIN_POSTGRES_URL;
  for (const [, sql] of migrationsIn(releasePath('0.1.0', 'migrations'))) await query(url, sql);
  await query(
    url,
    `create table migrations as select n as version, '' as name, now() as applied_at from generate_series(1, 5) n`,
  );
  for (const [n, record] of POSTS.entries()) {
    await query(
      url,
      `insert into rejections values ('rejected:${n}', 0, 'other.health', 0, ${n}, '2026-02-02', 'other:${record.id}',
         'The load stage could not process this record: Chroma refused it with HTTP 400', '${JSON.stringify(record)}')`,
    );
  }
  const { json } = newHome(servers);
  expect(await json('status')).toMatchObject([
    { problems: [expect.stringContaining('retry --rejected')], output_retention_days: null },
  ]);
  await json('ingest', fileOf([post('p0', 'It was measles')]));
  expect(await json('retry', '--rejected')).toMatchObject([{ read: 3, indexed: 3 }]);
  expect(await json('status')).toMatchObject([{ indexed: 4, vectors: 4, rejected: 0, problems: [] }]);
  expect(await json('export', '--disease', 'measles')).toMatchObject([{ id: 'other:p0' }]);
});
