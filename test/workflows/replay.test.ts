import { readdirSync, readFileSync } from 'node:fs';
import { DefaultLogger, Runtime, Worker } from '@temporalio/worker';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/platform/package-path.ts';
import * as workflows from '../../workflows/index.ts';

// `npm run record-release` adds a set of histories. Never change a released set: such runs may still be in flight.
// A workflow that is newer than the last release has its history in the second folder.
const FOLDERS = ['test/histories', 'test/workflows/unreleased'].map((folder) => packagePath(folder));

Runtime.install({ logger: new DefaultLogger('ERROR'), telemetryOptions: { logging: { filter: 'ERROR' } } });

test('every workflow has a recorded history, and each replays', async () => {
  const files = FOLDERS.flatMap((folder) => readdirSync(folder).map((name) => ({ folder, name })));
  expect(new Set(files.map(({ name }) => name.split('.')[0]))).toEqual(new Set(Object.keys(workflows)));
  const histories = files.map(({ folder, name }) => ({
    workflowId: name,
    history: JSON.parse(readFileSync(`${folder}/${name}`, 'utf8')),
  }));
  const options = { workflowBundle: { codePath: packagePath('dist/workflows.js') } };
  for await (const { workflowId, error } of Worker.runReplayHistories(options, histories)) {
    expect(error, workflowId).toBeUndefined();
  }
});
