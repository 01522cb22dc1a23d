import {
  type Client,
  ScheduleAlreadyRunning,
  type ScheduleDescription,
  ScheduleNotFoundError,
} from '@temporalio/client';
import { PIPELINE_QUEUE } from '../../workflows/names.ts';
import { UsageError } from '../errors.ts';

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

export type ScheduleAction = 'pause' | 'resume' | 'trigger';

const NAMES = ['drain'];

export async function changeSchedule(temporal: Client, name: string, action: ScheduleAction): Promise<void> {
  if (!NAMES.includes(name)) throw new UsageError(`There is no schedule "${name}". Use one of: ${NAMES.join(', ')}.`);
  await ensureSchedule(temporal);
  const handle = temporal.schedule.getHandle(name);
  if (action === 'trigger') await handle.trigger('SKIP');
  else await (action === 'pause' ? handle.pause('Paused with tocsin schedule') : handle.unpause('Resumed'));
}

export async function listSchedules(
  temporal: Client,
): Promise<{ name: string; paused: boolean; last_run: string | null }[]> {
  return Promise.all(
    NAMES.map(async (name) => {
      const found = await describeSchedule(temporal, name);
      const last_run = found?.info.recentActions.at(-1)?.takenAt.toISOString() ?? null;
      return { name, paused: found?.state.paused ?? false, last_run };
    }),
  );
}
