import { type Client, WorkflowNotFoundError } from '@temporalio/client';
import { PIPELINE_QUEUE } from '../../../workflows/names.ts';
import { describeSchedule } from '../schedules/index.ts';

/** The run that a command starts. The schedule's runs add their time to this. */
const DRAIN_ID = 'drain';

/** For `.catch`: a workflow that has ended, or that Temporal has forgotten, is no failure. */
export function unlessNotFound(error: unknown): undefined {
  if (error instanceof WorkflowNotFoundError) return undefined;
  throw error;
}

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
    staticSummary: 'Processes all that is unread',
  });
}

/**
 * Ends runs whose workers are gone, with their batches. Temporal would take them up again after their timeouts;
 * the ledger lets the next drain do so at once.
 */
export async function endDrains(temporal: Client): Promise<void> {
  const reason = 'Its workers stopped. The next drain goes on from the ledger.';
  for (const id of await runningDrains(temporal)) {
    await temporal.workflow.getHandle(id).terminate(reason).catch(unlessNotFound);
  }
}
