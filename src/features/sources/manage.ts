import type { Client } from '@temporalio/client';
import type { SourceStatus } from '../../domain/results.ts';
import type { Context } from '../../platform/context.ts';
import type { Queryable } from '../../platform/postgres/database.ts';
import { describeSchedule, ensureSchedule, isPaused, type ScheduleDefinition } from '../schedules/index.ts';
import { allSources } from './list.ts';
import { saveReview, setEnabled, sourceStates } from './queries.ts';
import { missingSettings } from './settings.ts';
import type { Source } from './source.ts';

const MINUTE_MS = 60_000;
/** A source is overdue after this many poll intervals without a success. */
const MISSED_POLLS = 3;

function scheduleOf({ name, everyMinutes }: Source): ScheduleDefinition {
  return {
    name: `poll/${name}`,
    workflow: 'poll',
    args: [name],
    everyMinutes,
    summary: `Fetches what is new at ${name}`,
  };
}

export async function sourceSchedules(db: Queryable): Promise<ScheduleDefinition[]> {
  const states = await sourceStates(db);
  return allSources()
    .filter(({ name }) => states.some((state) => state.name === name && state.enabled_at))
    .map(scheduleOf);
}

async function startPolling(temporal: Client, schedule: ScheduleDefinition): Promise<void> {
  await ensureSchedule(temporal, schedule);
  if (!(await isPaused(temporal, schedule.name))) await temporal.schedule.getHandle(schedule.name).trigger('SKIP');
}

/**
 * Postgres records which sources are enabled. Temporal may have lost its schedules, and skips runs while it is down.
 */
export async function resumeSources(db: Queryable, temporal: Client): Promise<void> {
  for (const schedule of await sourceSchedules(db)) await startPolling(temporal, schedule);
}

export async function enableSource(db: Queryable, temporal: Client, source: Source): Promise<void> {
  await setEnabled(db, source.name, true);
  await startPolling(temporal, scheduleOf(source));
}

/** Keeps the cursor. A poll in progress stops after its current page. */
export async function disableSource(db: Queryable, temporal: Client, source: Source): Promise<void> {
  await setEnabled(db, source.name, false);
  await saveReview(db, source);
  const { name } = scheduleOf(source);
  if (await describeSchedule(temporal, name)) await temporal.schedule.getHandle(name).delete();
}

export async function listSources({ db, settings }: Context, now = new Date()): Promise<SourceStatus[]> {
  const states = await sourceStates(db);
  return allSources().map((source) => {
    const { name, description, everyMinutes } = source;
    const { enabled_at, last_success, last_error } = states.find((state) => state.name === name) ?? {};
    const quietMs = +now - Math.max(Number(enabled_at ?? 0), Number(last_success ?? 0));
    const overdue = quietMs > MISSED_POLLS * everyMinutes * MINUTE_MS;
    const health = last_error ? 'failing' : overdue ? 'overdue' : 'on';
    return {
      name,
      description,
      state: enabled_at ? health : 'off',
      every_minutes: everyMinutes,
      needs: missingSettings(source, settings),
      last_success: last_success?.toISOString() ?? null,
      last_error: last_error ?? null,
    };
  });
}

export function sourceProblem({ name, state, last_success, last_error }: SourceStatus): string[] {
  const last = `last success: ${last_success ?? 'never'}`;
  if (state === 'failing') return [`The source ${name} is failing (${last}). ${last_error}`];
  if (state !== 'overdue') return [];
  return [
    `The source ${name} is overdue (${last}). Check that "tocsin up" is running, and that poll/${name} is not paused.`,
  ];
}
