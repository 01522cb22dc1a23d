import { expect, test } from 'vitest';
import { expectSchedules, trackRun } from '../../../src/features/schedules/health.ts';
import { changeSchedule, SCHEDULES } from '../../../src/features/schedules/schedules.ts';
import { status } from '../../../src/features/status/status.ts';
import { withTemporal } from '../../../src/platform/temporal/client.ts';
import { until } from '../../support/fixtures.ts';
import { newPipeline } from '../../support/stages.ts';
import { newContext, post } from '../../support/store.ts';
import { runningPipeline } from '../../support/workers.ts';

const problemsOf = async (context) => (await status(context)).problems;

test('a schedule whose activity fails is a problem from the first attempt, until one succeeds', async () => {
  const pipeline = await runningPipeline();
  await pipeline.db.query('alter table series rename to hidden');
  await changeSchedule(pipeline.temporal, 'detect', 'trigger');
  await until(async () => (await problemsOf(pipeline)).some((problem) => /detect is failing.*"series"/.test(problem)));
  await pipeline.db.query('alter table hidden rename to series');
  await until(async () => (await problemsOf(pipeline)).length === 0);
});

test('a run that times out with no worker to report it is a problem, and so is a pause from the Web UI', async () => {
  const context = await newContext({}, ['temporal']);
  await withTemporal(context.settings, async ({ schedule }) => {
    const action = { type: 'startWorkflow', workflowType: 'scan', taskQueue: 'nobody', workflowRunTimeout: '1 second' };
    const handle = await schedule.create({ scheduleId: 'scan', spec: {}, action, state: { triggerImmediately: true } });
    await until(async () => (await problemsOf(context)).some((problem) => problem.includes('scan is failing')));
    await handle.pause();
  });
  expect(await problemsOf(context)).toContainEqual(expect.stringContaining('scan is paused'));
  const withoutTemporal = { ...context, settings: { ...context.settings, temporalAddress: undefined } };
  expect(await problemsOf(withoutTemporal)).toEqual([expect.stringContaining('scan is paused')]);
});

test('a schedule is overdue after two intervals, and detection also 15 minutes after a batch', async () => {
  const pipeline = await newPipeline();
  const { db } = pipeline;
  await expectSchedules(db, SCHEDULES);
  await pipeline.ingest([post('a', 'I have the flu')]);
  expect(await problemsOf(pipeline)).toEqual([]);
  await db.query("update schedules set expected_since = now() - interval '3 hours'");
  expect(await problemsOf(pipeline)).toEqual([
    expect.stringMatching(/^Overdue schedules: drain \(last success: never\)\. /),
  ]);
  await trackRun(db, 'drain', async () => {});
  await db.query("update batches set committed_at = now() - interval '16 minutes'");
  expect(await problemsOf(pipeline)).toEqual([expect.stringMatching(/^Overdue schedules: detect /)]);
  await trackRun(db, 'detect', async () => {});
  expect(await problemsOf(pipeline)).toEqual([]);
});
