import type { Client, ScheduleDescription } from '@temporalio/client';
import { type Queryable, select } from '../../platform/postgres/database.ts';
import { isUpRunning } from '../../platform/postgres/worker-presence.ts';
import { unlessNotFound } from '../../platform/temporal/workflows.ts';
import { trackFailure } from '../notices/index.ts';
import { describeSchedule, type ScheduleDefinition } from './schedules.ts';

/** A schedule is overdue after this many intervals without a success. */
const MISSED_RUNS = 2;
/** Detection follows a batch within a minute, so its six-hour interval would report a stall far too late. */
const DETECTION_DELAY_MINUTES = 15;

/** Runs one attempt at a schedule's work, and records its outcome for `status`. */
export async function trackRun<Result>(db: Queryable, name: string, work: () => Promise<Result>): Promise<Result> {
  const result = await trackFailure(db, `schedule/${name}`, `The schedule ${name} is failing`, work);
  await db.query(
    `insert into schedules (name, last_success, last_batch) values ($1, now(), (select coalesce(max(id), 0) from batches))
     on conflict (name) do update set last_success = now(), last_batch = excluded.last_batch`,
    [name],
  );
  return result;
}

/** From now on these schedules are overdue if they don't run. */
export async function expectSchedules(db: Queryable, schedules: ScheduleDefinition[]): Promise<void> {
  await db.query(
    `insert into schedules (name, every_ms, expected_since) select *, now() from unnest($1::text[], $2::bigint[])
     on conflict (name) do update set expected_since = now()`,
    [schedules.map(({ name }) => name), schedules.map(({ everyMinutes }) => everyMinutes * 60_000)],
  );
}

/** Copies each schedule's pause and interval from Temporal, where they may have been changed in the Web UI. */
export function syncSchedules(
  db: Queryable,
  temporal: Client,
  schedules: ScheduleDefinition[],
): Promise<(ScheduleDescription | undefined)[]> {
  return Promise.all(
    schedules.map(async ({ name }) => {
      const found = await describeSchedule(temporal, name);
      await db.query(
        `insert into schedules as s (name, paused, every_ms) values ($1, $2, $3)
         on conflict (name) do update set paused = $2, every_ms = coalesce($3, s.every_ms)
         where (s.paused, s.every_ms) is distinct from ($2, coalesce($3, s.every_ms))`,
        [name, found?.state.paused ?? false, found?.spec.intervals?.[0]?.every],
      );
      return found;
    }),
  );
}

/** Asks Temporal for runs that failed without a word from their activity, as when its worker was killed each time. */
export async function failedRuns(db: Queryable, temporal: Client, schedules: ScheduleDefinition[]): Promise<string[]> {
  const problems: string[] = [];
  for (const found of await syncSchedules(db, temporal, schedules)) {
    // A poll's failures are reported with its source.
    if (!found || found.action.workflowType === 'poll') continue;
    const running = found.info.runningActions.map(({ workflow }) => workflow.workflowId);
    const last = found.info.recentActions
      .map(({ action }) => action.workflow.workflowId)
      .findLast((id) => !running.includes(id));
    const run = last && (await temporal.workflow.getHandle(last).describe().catch(unlessNotFound));
    if (!run || !['FAILED', 'TIMED_OUT'].includes(run.status.name)) continue;
    const name = found.scheduleId;
    const explained = `select from schedules where name = $1 and last_success > $2
      union all select from notices where key = 'schedule/' || $1`;
    if ((await select(db, explained, name, run.closeTime)).length > 0) continue;
    problems.push(`The schedule ${name} is failing. The Temporal Web UI has the cause, under its last run, ${last}.`);
  }
  return problems;
}

interface Health {
  name: string;
  paused: boolean;
  overdue: boolean;
  behind: boolean;
  last_success: Date | null;
}

/** The schedules that are paused or overdue. Needs only Postgres. */
export async function scheduleProblems(db: Queryable, schedules: ScheduleDefinition[]): Promise<string[]> {
  const rows = await select<Health>(
    db,
    `select name, paused, last_success,
       expected_since is not null and greatest(expected_since, last_success) < now() - $2 * every_ms * interval '1 ms' as overdue,
       name = 'detect' and (last_batch is not null or expected_since is not null) and exists (
         select from batches where id > coalesce(last_batch, 0) and committed_at < now() - $3 * interval '1 minute'
           and coalesce(expected_since < now() - $3 * interval '1 minute', true)) as behind
     from schedules where name = any($1) order by array_position($1, name)`,
    schedules.map(({ name }) => name),
    MISSED_RUNS,
    DETECTION_DELAY_MINUTES,
  );
  const problems = rows
    .filter(({ paused }) => paused)
    .map(
      ({ name }) =>
        `${name === 'drain' ? 'Ingest' : `The schedule ${name}`} is paused. "tocsin schedule resume ${name}" starts it again.`,
    );
  const late = rows.filter(({ paused, overdue, behind }) => !paused && (overdue || behind));
  if (late.length === 0) return problems;
  const names = late.map(
    ({ name, last_success }) => `${name} (last success: ${last_success?.toISOString() ?? 'never'})`,
  );
  const fix = (await isUpRunning(db))
    ? 'Look for a stuck run in the Temporal Web UI, and for errors in the log of "tocsin up".'
    : 'They run only while "tocsin up" does.';
  return [...problems, `Overdue schedules: ${names.join(', ')}. ${fix}`];
}
