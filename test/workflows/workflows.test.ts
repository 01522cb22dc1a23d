import { expect, test } from 'vitest';
import { cut } from '../../activities/cut.ts';
import { Outage } from '../../src/domain/errors.ts';
import { unparkBatches } from '../../src/features/ingest/ledger/batches.ts';
import { status } from '../../src/features/status/status.ts';
import { select } from '../../src/platform/postgres/database.ts';
import { ChromaRejection } from '../../src/platform/vectors/chroma.ts';
import { until } from '../support/fixtures.ts';
import { newPipeline } from '../support/stages.ts';
import { post } from '../support/store.ts';
import { runningPipeline } from '../support/workers.ts';

const STORY = 'Clinics across the city report that flu visits have gone up for the third week in a row';

/** Wraps an object so that one method throws when `when` accepts its arguments. */
function failing(target, method, when, error = () => new Error('planted')) {
  const changed = Object.create(target);
  changed[method] = (...args) => {
    if (when(...args)) throw error();
    return target[method](...args);
  };
  return changed;
}

test('a batch has a readable id, a summary, search attributes and counts, and no post text', async () => {
  const { publish, drain, temporal } = await runningPipeline({ batchSize: 2 });
  await publish([post('a', 'Xylophone teacher has the flu'), post('b', 'Xylophone for sale'), '{"Xylophone" broken']);
  expect(await drain()).toEqual({ committed: 2 });

  const handle = temporal.workflow.getHandle('batch/other.health/0/0-2');
  const description = await handle.describe();
  expect(description.searchAttributes).toMatchObject({ Topic: ['other.health'], Partition: [0] });
  expect(await description.staticSummary()).toBe('Offsets 0 to 1 of `other.health`, partition 0');
  expect(await handle.result()).toMatchObject({
    read: { read: 2 },
    score: { relevant: 1, irrelevant: 1 },
    dedupe: { duplicates: 0 },
    locate: { unplaced: 1 },
    embed: { embedded: 1 },
    load: { loaded: 1 },
    commit: { read: 2, indexed: 1, irrelevant: 1 },
  });
  for (const id of ['drain', 'batch/other.health/0/0-2', 'batch/other.health/0/2-3']) {
    const { events } = await temporal.workflow.getHandle(id).fetchHistory();
    const bytes = Buffer.concat(events.map((event) => event.constructor.encode(event).finish()));
    expect(bytes.includes('other.health')).toBe(true);
    expect(bytes.includes('Xylophone')).toBe(false);
  }
});

test('a record that a stage cannot process is listed as rejected and stays stored, and the rest are processed', async () => {
  const about = (word) => (value) => JSON.stringify(value).includes(word);
  const pipeline = await runningPipeline({}, ({ analyzer, embedder, collection }) => ({
    analyzerIn: async () =>
      Object.entries({ readAll: 'noscore', fingerprint: 'nofingerprint', locate: 'nolocate' }).reduce(
        (all, [step, word]) => failing(all, step, about(word)),
        analyzer,
      ),
    embedder: { ...embedder, load: async () => failing(await embedder.load(), 'embed', about('noembed')) },
    collection: failing(collection, 'upsert', about('other:noload'), () => new ChromaRejection('planted')),
  }));
  await pipeline.publish([
    ...['noscore', 'nofingerprint', 'nolocate', 'noembed', 'fine'].map((word) => post(word, `flu and ${word}`)),
    post('noload', STORY, { created_at: '2026-01-31T12:00:00Z' }),
    post('copy', STORY),
  ]);
  await pipeline.drain();
  const result = await pipeline.temporal.workflow.getHandle('batch/other.health/0/0-7').result();
  expect(result.commit).toMatchObject({ read: 7, rejected: 5, indexed: 1, duplicate: 1 });
  expect(await pipeline.states()).toEqual({
    fine: 'indexed',
    nofingerprint: 'indexed',
    nolocate: 'indexed',
    noembed: 'pending',
    noload: 'pending',
    copy: 'noload',
  });
  const rejections = await select(pipeline.db, 'select reason, value from rejections order by "offset"');
  expect(rejections.map(({ reason, value }) => [reason.split(' ')[1], JSON.parse(value).id])).toEqual([
    ['score', 'noscore'],
    ['dedupe', 'nofingerprint'],
    ['locate', 'nolocate'],
    ['embed', 'noembed'],
    ['load', 'noload'],
  ]);
});

test('a batch that keeps failing is parked, the others continue, and the offset waits for it', async () => {
  let broken = true;
  const pipeline = await runningPipeline({ batchSize: 1 }, ({ collection }) => ({
    collection: failing(collection, 'upsert', ([entry]) => broken && entry?.id === 'other:b'),
  }));
  await pipeline.publish(['a', 'b', 'c'].map((id) => post(id, 'I have the flu')));
  await pipeline.drain();
  expect(await status(pipeline)).toMatchObject({
    indexed: 2,
    pending: 1,
    lag: 1,
    failing: [{ batch: 'batch/other.health/0/1-2', state: 'parked', cause: 'load: planted' }],
  });
  expect((await pipeline.log.partitions(['other.health']))[0].start).toBe(1);

  broken = false;
  await unparkBatches(pipeline.db);
  await pipeline.drain();
  expect(await status(pipeline)).toMatchObject({ indexed: 3, vectors: 3, lag: 0, failing: [] });
});

test('an outage is retried for longer than other failures, and status reports it', async () => {
  let refusals = 0;
  let unreachable = true;
  const pipeline = await runningPipeline({}, ({ collection }) => ({
    collection: failing(
      collection,
      'upsert',
      () => unreachable && ++refusals,
      () => new Outage('Chroma', 'no connection'),
    ),
  }));
  await pipeline.publish([post('a', 'I have the flu')]);
  const drained = pipeline.drain();
  await until(() => refusals >= 4);
  expect((await status(pipeline)).failing).toMatchObject([
    { state: 'retrying', cause: expect.stringMatching(/^Chroma/) },
  ]);
  unreachable = false;
  expect(await drained).toEqual({ committed: 1 });
});

test('while a partition has two small batches open, only full ones are cut from it', async () => {
  const pipeline = await newPipeline({ batchSize: 3, batchConcurrency: 10 });
  const running: number[] = [];
  const cutAfter = async (count: number, more = {}): Promise<number[]> => {
    await pipeline.publish(Array(count).fill(post('a', 'Hello')), more);
    const { batches } = await cut(pipeline, running, { scheduled: false, heedPause: false });
    running.push(...batches.map(({ id }) => id));
    return batches.map(({ start, end }) => end - start);
  };
  expect([await cutAfter(1), await cutAfter(2), await cutAfter(1), await cutAfter(3)]).toEqual([[1], [2], [], [3]]);
  expect(await cutAfter(1, { topic: 'rss.health' })).toEqual([1]);
  await pipeline.run(running.shift());
  expect(await cutAfter(0)).toEqual([1]);
});
