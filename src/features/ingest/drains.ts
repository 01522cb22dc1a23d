import type { Client } from '@temporalio/client';
import { PIPELINE_QUEUE } from '../../../workflows/names.ts';
import { unlessNotFound } from '../../platform/temporal/workflows.ts';
import { describeSchedule } from '../schedules/index.ts';

/** The workflow id of a drain that a command starts. Scheduled runs append their start time to it. */
const DRAIN_ID = 'drain';

export async function isRunning(temporal: Client, workflowId: string): Promise<boolean> {
  return (await temporal.workflow.getHandle(workflowId).describe().catch(unlessNotFound))?.status.name === 'RUNNING';
}

export async function runningDrains(temporal: Client): Promise<string[]> {
  const scheduled = (await describeSchedule(temporal, 'drain'))?.info.runningActions ?? [];
  const running: string[] = [];
  for (const id of [DRAIN_ID, ...scheduled.map((action) => action.workflow.workflowId)]) {
    if (await isRunning(temporal, id)) running.push(id);
  }
  return running;
}

export async function startDrain(temporal: Client): Promise<void> {
  await temporal.workflow.start('drain', {
    workflowId: DRAIN_ID,
    workflowIdConflictPolicy: 'USE_EXISTING',
    taskQueue: PIPELINE_QUEUE,
    staticSummary: 'Processes all unread messages',
  });
}

/**
 * Terminates drains whose workers are gone, along with their batch workflows. Temporal would resume them only after
 * their timeouts, whereas the next drain can resume from the ledger immediately.
 */
export async function endDrains(temporal: Client): Promise<void> {
  const reason = 'Its workers stopped. The next drain resumes from the ledger.';
  for (const id of await runningDrains(temporal)) {
    await temporal.workflow.getHandle(id).terminate(reason).catch(unlessNotFound);
  }
}
