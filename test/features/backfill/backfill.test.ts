import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { parseBackfill } from '../../../src/features/backfill/backfill.ts';
import { backfillChanges, createBackfill, getBackfill } from '../../../src/features/backfill/queries.ts';
import { unfinishedBatches } from '../../../src/features/ingest/ledger/batches.ts';
import { status } from '../../../src/features/status/status.ts';
import { packagePath } from '../../../src/platform/package-path.ts';
import { PIPELINE_QUEUE } from '../../../workflows/names.ts';
import { fileOf, newHome } from '../../support/cli.ts';
import { until } from '../../support/fixtures.ts';
import { ownStores, post } from '../../support/store.ts';
import { runningPipeline } from '../../support/workers.ts';

test('after a disease is added to the lexicon, new posts match it and a backfill indexes the earlier ones', async () => {
  const stores = await ownStores();
  const { home, json, start } = newHome(stores);
  const up = start('up');
  await until(() => up.output.stdout);
  const about = (id) => post(id, `Patient ${id} came home with wobblitis`);
  expect(await json('ingest', fileOf([...'abc'].map(about)))).toMatchObject([{ irrelevant: 3 }]);
  writeFileSync(join(home, 'lexicon.yaml'), 'diseases:\n  Wobblitis: [the wobbles]\n');
  expect(await json('ingest', fileOf([about('d')]))).toMatchObject([{ indexed: 1 }]);

  const changes = [{ from: 'irrelevant', to: 'indexed', records: 3 }];
  expect(await json('backfill', '--stale')).toEqual([{ id: 1, state: 'done', read: 3, changed: 3, changes }]);
  expect(await json('export', '--disease', 'the wobbles')).toHaveLength(4);
  expect(await json('status')).toMatchObject([{ indexed: 4, vectors: 4, lag: 0, backfills: [] }]);

  const env = { ...process.env, ...stores, TOCSIN_HOME: home };
  const script = await promisify(execFile)(process.execPath, [packagePath('examples/backfill.mjs'), '2026-02-01'], {
    env,
  });
  expect(script.stdout).toBe('Read 4, changed 0.\n');
  await expect(
    promisify(execFile)(process.execPath, [packagePath('examples/backfill.mjs'), 'soon'], { env }),
  ).rejects.toMatchObject({ code: 1, stderr: expect.stringMatching(/^"soon" is not a valid date or time.*\n$/) });
});

function startBackfill({ temporal }, id) {
  return temporal.workflow.start('backfill', { args: [id], workflowId: `backfill/${id}`, taskQueue: PIPELINE_QUEUE });
}

test('a backfill selects records by offset range, time range, topic or source', async () => {
  const pipeline = await runningPipeline({ batchSize: 2 });
  const days = (topic) =>
    pipeline.publish(
      [1, 2, 3].map((day) => post(day, 'Hello', { created_at: `2026-02-0${day}` })),
      { topic },
    );
  await days('other.health');
  await days('rss.health');
  await pipeline.drain();
  for (const [options, expected] of [
    [{}, 6],
    [{ topics: ['rss.health'], fromOffset: 1, toOffset: 2 }, 2],
    [{ sources: ['other'], until: '2026-02-01' }, 1],
    [{ since: '2026-02-02' }, 4],
    [{ partition: 1 }, 0],
  ]) {
    const id = await createBackfill(pipeline.db, parseBackfill(options), []);
    expect(await (await startBackfill(pipeline, id)).result()).toEqual({ done: expected, total: expected });
    expect(await backfillChanges(pipeline.db, id)).toEqual({ read: expected, changes: [] });
  }
});

test('a backfill does not block live batches, finishes its batches when cancelled, and resumes without rereading', async () => {
  let gate = Promise.resolve();
  let held = 0;
  const pipeline = await runningPipeline({ batchSize: 2 }, ({ collection }) => ({
    collection: Object.assign(Object.create(collection), {
      async upsert(entries) {
        if (entries.some(({ id }) => id.includes('old'))) {
          held++;
          await gate;
        }
        await collection.upsert(entries);
      },
    }),
  }));
  await pipeline.publish(Array.from({ length: 8 }, (_, n) => post(`old${n}`, 'I have the flu')));
  await pipeline.drain();
  let open = null;
  [held, gate] = [0, new Promise((resolve) => (open = resolve))];
  const id = await createBackfill(pipeline.db, {}, []);
  const handle = await startBackfill(pipeline, id);
  await until(() => held === 2);

  await pipeline.publish([post('live', 'I have measles')]);
  expect(await pipeline.drain()).toEqual({ committed: 1 });
  expect(await status(pipeline)).toMatchObject({
    indexed: 9,
    lag: 0,
    backfills: [{ state: 'running', done: 0, total: 8 }],
  });

  await handle.cancel();
  open();
  await expect(handle.result()).rejects.toThrow(/cancelled/);
  expect(await getBackfill(pipeline.db, id)).toMatchObject({ state: 'cancelled', done: 4 });
  expect(await unfinishedBatches(pipeline.db)).toEqual([]);
  await (await startBackfill(pipeline, id)).result();
  expect(await backfillChanges(pipeline.db, id)).toMatchObject({ read: 8 });
});
