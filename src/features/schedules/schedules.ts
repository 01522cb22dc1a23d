import {
  type CalendarSpec,
  type Client,
  ScheduleAlreadyRunning,
  type ScheduleDescription,
  ScheduleNotFoundError,
} from '@temporalio/client';
import { PIPELINE_QUEUE } from '../../../workflows/names.ts';
import { currentCity } from '../../domain/city/current.ts';
import { UsageError } from '../../domain/errors.ts';

export interface ScheduleDefinition {
  name: string;
  workflow: string;
  args: unknown[];
  everyMinutes: number;
  /** For one that runs at a set local time. Its `comment` must say when. */
  calendar?: CalendarSpec;
  summary: string;
}

/**
 * Workers trigger these as soon as there is work. The intervals are only a safety net, and are long so that idle runs
 * don't bury real ones.
 */
export const SCHEDULES: ScheduleDefinition[] = [
  {
    name: 'drain',
    workflow: 'drain',
    args: [{ scheduled: true }],
    everyMinutes: 60,
    summary: 'Processes all unread messages',
  },
  { name: 'detect', workflow: 'detect', args: [], everyMinutes: 360, summary: 'Looks for rises in every series' },
  { name: 'scan', workflow: 'scan', args: [], everyMinutes: 1440, summary: 'Looks for clusters in space and time' },
  { name: 'forecast', workflow: 'forecast', args: [], everyMinutes: 1440, summary: 'Forecasts every series' },
  { name: 'expire', workflow: 'expire', args: [], everyMinutes: 360, summary: 'Applies the retention setting' },
];

export async function describeSchedule(temporal: Client, name: string): Promise<ScheduleDescription | undefined> {
  try {
    return await temporal.schedule.getHandle(name).describe();
  } catch (error) {
    if (error instanceof ScheduleNotFoundError) return undefined;
    throw error;
  }
}

/** Creates the schedule only if it does not exist, so that a pause survives a restart. A set time is kept up to date. */
export async function ensureSchedule(temporal: Client, definition: ScheduleDefinition): Promise<void> {
  const { name, workflow, args, everyMinutes, calendar, summary } = definition;
  const spec = calendar
    ? { calendars: [calendar], timezone: currentCity().timeZone }
    : { intervals: [{ every: everyMinutes * 60_000 }] };
  const found = await describeSchedule(temporal, name);
  if (found && calendar && found.spec.calendars?.[0]?.comment !== calendar.comment)
    await temporal.schedule.getHandle(name).update((previous) => ({ ...previous, spec }));
  if (found) return;
  try {
    await temporal.schedule.create({
      scheduleId: name,
      spec,
      // After downtime, at most one set time falls within half an interval.
      policies: { overlap: 'SKIP', catchupWindow: calendar ? (everyMinutes / 2) * 60_000 : '1 minute' },
      action: {
        type: 'startWorkflow',
        workflowType: workflow,
        workflowId: name,
        taskQueue: PIPELINE_QUEUE,
        args,
        staticSummary: summary,
      },
    });
  } catch (error) {
    if (!(error instanceof ScheduleAlreadyRunning)) throw error;
  }
}

export async function isPaused(temporal: Client, name: string): Promise<boolean> {
  return (await describeSchedule(temporal, name))?.state.paused ?? false;
}

export type ScheduleAction = 'pause' | 'resume' | 'trigger';

/** Creates the schedule first if it is missing, because Temporal may have lost its database. */
export async function changeSchedule(
  temporal: Client,
  name: string,
  action: ScheduleAction,
  schedules = SCHEDULES,
): Promise<void> {
  const definition = schedules.find((schedule) => schedule.name === name);
  if (!definition) {
    throw new UsageError(
      `There is no schedule "${name}". Use one of: ${schedules.map((each) => each.name).join(', ')}.`,
    );
  }
  await ensureSchedule(temporal, definition);
  const handle = temporal.schedule.getHandle(name);
  // A run in progress may have missed new data, so queue another. Only a drain checks for more by itself.
  if (action === 'trigger') await handle.trigger(name === 'drain' ? 'SKIP' : 'BUFFER_ONE');
  else await (action === 'pause' ? handle.pause('Paused with tocsin schedule') : handle.unpause('Resumed'));
}

export async function triggerUnlessPaused(temporal: Client, name: string): Promise<void> {
  if (!(await isPaused(temporal, name))) await changeSchedule(temporal, name, 'trigger');
}

export function listSchedules(
  temporal: Client,
  schedules: ScheduleDefinition[],
): Promise<{ name: string; paused: boolean; last_run: string | null }[]> {
  return Promise.all(
    schedules.map(async ({ name }) => {
      const found = await describeSchedule(temporal, name);
      const last_run = found?.info.recentActions.at(-1)?.takenAt.toISOString() ?? null;
      return { name, paused: found?.state.paused ?? false, last_run };
    }),
  );
}
