import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { historyToJSON } from '@temporalio/common/lib/proto-utils';
import { Worker } from '@temporalio/worker';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/runtime/package-path.ts';
import { createBackfill } from '../../src/store/backfills.ts';
import * as workflows from '../../workflows/index.ts';
import { PIPELINE_QUEUE } from '../../workflows/names.ts';
import { post } from '../support/store.ts';
import { runningPipeline } from '../support/workers.ts';

const FOLDER = packagePath('test/histories');
const label = process.env.RECORD_HISTORIES;

// RECORD_HISTORIES=0.2.0 adds a set under that name. A released set is never changed: such runs may still be in flight.
test.runIf(label)('records a history of each workflow', async () => {
  const { publish, drain, temporal, db } = await runningPipeline({ batchSize: 2 });
  await publish([post('a', 'I have the flu'), post('b', 'Hello'), '{oops']);
  await drain();
  const args = [await createBackfill(db, {}, [])];
  await temporal.workflow.execute('backfill', { args, workflowId: 'backfill/1', taskQueue: PIPELINE_QUEUE });
  const signals = ['detect', 'scan', 'forecast', 'expire'];
  for (const name of signals) await temporal.workflow.execute(name, { workflowId: name, taskQueue: PIPELINE_QUEUE });
  await temporal.workflow.execute('poll', { args: ['bluesky'], workflowId: 'poll', taskQueue: PIPELINE_QUEUE });
  for (const id of [...signals, 'poll', 'drain', 'batch/other.health/0/0-2', 'backfill/1']) {
    const json = historyToJSON(await temporal.workflow.getHandle(id).fetchHistory());
    const anonymous = JSON.stringify(JSON.parse(json)).replace(/"\d+@[^"]*"/g, '"worker"');
    expect(anonymous).not.toContain(packagePath());
    writeFileSync(`${FOLDER}/${id.split('/')[0]}.${label}.json`, `${anonymous}\n`);
  }
});

test('every workflow has a recorded history, and each replays', async () => {
  const files = readdirSync(FOLDER);
  expect(new Set(files.map((name) => name.split('.')[0]))).toEqual(new Set(Object.keys(workflows)));
  const histories = files.map((name) => ({
    workflowId: name,
    history: JSON.parse(readFileSync(`${FOLDER}/${name}`, 'utf8')),
  }));
  const options = { workflowBundle: { codePath: packagePath('dist/workflows.js') } };
  for await (const { workflowId, error } of Worker.runReplayHistories(options, histories)) {
    expect(error, workflowId).toBeUndefined();
  }
});
