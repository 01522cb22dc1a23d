import {
  type Client,
  ScheduleAlreadyRunning,
  type ScheduleDescription,
  ScheduleNotFoundError,
} from '@temporalio/client';
import { PIPELINE_QUEUE } from '../../workflows/names.ts';

/** Makes the schedule unless it is there, so a pause outlives a restart. */
export async function ensureSchedule(temporal: Client): Promise<void> {
  try {
    await temporal.schedule.create({
      scheduleId: 'drain',
      // Workers trigger it as soon as there is work. The tick is a safety net, rare so as not to bury real runs.
      spec: { intervals: [{ every: '1 hour' }] },
      policies: { overlap: 'SKIP', catchupWindow: '1 minute' },
      action: {
        type: 'startWorkflow',
        workflowType: 'drain',
        workflowId: 'drain',
        taskQueue: PIPELINE_QUEUE,
        args: [{ scheduled: true }],
        staticSummary: 'Processes all that is unread',
      },
    });
  } catch (error) {
    if (!(error instanceof ScheduleAlreadyRunning)) throw error;
  }
}

export async function describeSchedule(temporal: Client, id: string): Promise<ScheduleDescription | undefined> {
  try {
    return await temporal.schedule.getHandle(id).describe();
  } catch (error) {
    if (error instanceof ScheduleNotFoundError) return undefined;
    throw error;
  }
}

export async function isPaused(temporal: Client, id: string): Promise<boolean> {
  return (await describeSchedule(temporal, id))?.state.paused ?? false;
}
