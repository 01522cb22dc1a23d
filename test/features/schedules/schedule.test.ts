import { expect, onTestFinished, test } from 'vitest';
import { totals } from '../../../src/features/records/totals.ts';
import { openContext } from '../../../src/platform/context.ts';
import { withTemporal } from '../../../src/platform/temporal/client.ts';
import { loadSettings } from '../../../src/settings.ts';
import { newHome } from '../../support/cli.ts';
import { until } from '../../support/fixtures.ts';
import { message, post } from '../../support/store.ts';
import { runningPipeline } from '../../support/workers.ts';

test('a pause survives a restart, a trigger drains once, and after resume new messages are drained automatically', async () => {
  const { home, json, start, run } = newHome();
  expect(await json('schedule', 'pause')).toMatchObject([{ name: 'drain', paused: true }]);
  expect(await run('schedule', 'pause', 'drian')).toMatchObject({ status: 2 });

  const context = await openContext(await loadSettings({ home }), ['postgres', 'temporal'], () => {});
  onTestFinished(() => context.close());
  const publish = (id) => context.log.append([message(post(id, 'I have the flu'))]);
  const indexed = (count) => until(async () => (await totals(context.db)).indexed === count);
  await publish('a');
  const up = start('up');
  await until(() => up.output.stdout);
  expect(await json('status')).toMatchObject([{ lag: 1, problems: [expect.stringContaining('paused')] }]);
  expect(await json('schedule', 'list')).toContainEqual({ name: 'drain', paused: true, last_run: null });

  await json('schedule', 'trigger');
  await indexed(1);
  expect(await json('schedule', 'resume')).toMatchObject([{ paused: false }]);
  await publish('b');
  await indexed(2);
  // The two runs above, plus the hourly run if the test happened to cross the hour.
  const { info } = await withTemporal(context.settings, (temporal) => temporal.schedule.getHandle('drain').describe());
  expect(info.numActionsTaken).toBeLessThanOrEqual(3);
});

test('a long drain continues as new, and loses no batch', async () => {
  const pipeline = await runningPipeline({ batchSize: 1, batchConcurrency: 1 });
  await pipeline.publish(Array.from({ length: 45 }, (_, n) => post(n, 'Hello')));
  await pipeline.drain();
  const { events } = await pipeline.temporal.workflow.getHandle('drain').fetchHistory();
  expect(events[0].workflowExecutionStartedEventAttributes.continuedExecutionRunId).not.toBe('');
  expect(await totals(pipeline.db)).toMatchObject({ irrelevant: 45 });
});
