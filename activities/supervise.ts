import { ApplicationFailure, activityInfo, heartbeat } from '@temporalio/activity';
import type { Logger } from 'pino';
import type { Counts } from '../src/domain/records/outcomes.ts';
import { saveBatchError } from '../src/features/ingest/ledger/batches.ts';
import type { Attempt } from '../src/features/ingest/workers/workers.ts';
import { describeFailure } from '../src/platform/failure.ts';
import { outageOf } from '../src/platform/outages.ts';
import type { Database } from '../src/platform/postgres/database.ts';

const HEARTBEAT_MS = 1000;
const MAX_ERRORS = 4;
const MAX_LOST_ATTEMPTS = 12;

export interface Supervised {
  db: Database;
  logger: Logger;
  onAttempt?(attempt: Attempt): void;
}

type ActivityFunction<Deps> = (dependencies: Deps, ...args: never[]) => Promise<unknown>;

/** The same functions, with their first argument, the dependencies, already bound. */
export type Activities<Deps, Functions> = {
  [Name in keyof Functions]: Functions[Name] extends (dependencies: Deps, ...args: infer Args) => infer Result
    ? (...args: Args) => Result
    : never;
};

/** Failure counts from earlier attempts, carried in the heartbeat details. Outages are not counted. */
interface FailureCounts {
  errors: number;
  /** Attempts that never reported back: the worker was killed, or hung. */
  lost: number;
}

/**
 * Wraps functions as activities that heartbeat, retry through outages, and keep record text out of error messages.
 * A stage takes a batch id as its first argument and gives up after repeated failures, so that the batch is parked.
 * A job is retried as often as its workflow's retry policy allows.
 */
export function supervise<Deps extends Supervised, Functions extends Record<string, ActivityFunction<Deps>>>(
  dependencies: Deps,
  functions: Functions,
  kind: 'stage' | 'job',
): Activities<Deps, Functions> {
  const activities = Object.entries(functions).map(([name, work]) => [
    name,
    (...args: never[]) =>
      attempt(dependencies, name, kind === 'stage' ? args[0] : undefined, () => work(dependencies, ...args)),
  ]);
  return Object.fromEntries(activities);
}

async function attempt(
  { db, logger, onAttempt }: Supervised,
  name: string,
  batchId: number | undefined,
  work: () => Promise<unknown>,
): Promise<unknown> {
  const { attempt, heartbeatDetails, workflowExecution } = activityInfo();
  const before: FailureCounts = heartbeatDetails ?? { errors: 0, lost: 0 };
  if (batchId !== undefined && before.lost >= MAX_LOST_ATTEMPTS) {
    throw ApplicationFailure.nonRetryable(`${name}: its worker died or hung ${before.lost} times`, 'Failure');
  }
  const beat = (): void => heartbeat({ ...before, lost: before.lost + 1 });
  if (attempt > 1) beat();
  const timer = setInterval(beat, HEARTBEAT_MS);
  const started = performance.now();
  const timed = (): Attempt => ({ stage: name, seconds: (performance.now() - started) / 1000 });
  try {
    const result = await work();
    onAttempt?.({ ...timed(), counts: name === 'commit' ? (result as Counts) : undefined });
    return result;
  } catch (error) {
    const outage = outageOf(error);
    const errors = before.errors + (outage ? 0 : 1);
    const message = outage?.message ?? `${name}: ${describeFailure(error)}`;
    heartbeat({ ...before, errors });
    onAttempt?.({ ...timed(), failure: outage ? 'outage' : 'error' });
    logger.warn({ activity: name, workflow: workflowExecution?.workflowId, attempt }, message);
    if (batchId !== undefined) await saveBatchError(db, batchId, message).catch(() => {});
    throw ApplicationFailure.create({
      message,
      type: outage ? 'Outage' : 'Failure',
      nonRetryable: batchId !== undefined && errors >= MAX_ERRORS,
    });
  } finally {
    clearInterval(timer);
  }
}
