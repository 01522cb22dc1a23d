import { setTimeout as sleep } from 'node:timers/promises';
import type { Counts } from '../../domain/records/outcomes.ts';
import type { Context } from '../../platform/context.ts';
import type { FileOptions } from '../../platform/files/options.ts';
import { retryDuringOutage, STARTUP_RETRY_MS } from '../../platform/retry.ts';
import { stopIfDiskFull } from './disk-space.ts';
import { runningDrains, startDrain } from './drains.ts';
import { EarlyDetection } from './early-detection.ts';
import { finishRun } from './finish-run.ts';
import { follow, needsDrain, remaining } from './follow.ts';
import {
  checkpointLedger,
  countsSince,
  type LedgerCheckpoint,
  ledgerVersion,
  unfinishedBatches,
} from './ledger/batches.ts';
import type { RejectionReason } from './ledger/rejection-reasons.ts';
import { rejectionReasonsSince } from './ledger/rejection-reasons.ts';
import { publishFiles } from './publish.ts';
import { type WorkerSession, withWorkers } from './workers/with-workers.ts';

const POLL_MS = 200;
/** Querying Temporal costs more than querying the ledger, so it is done only after this long without a commit. */
const QUIET_MS = 1000;
/** How long to wait for the drain to end by itself. Under a steady flow of messages it never would. */
const DRAIN_END_WAIT_MS = 3000;

interface IngestProgress {
  phase: 'publishing' | 'processing';
  done: number;
  /** Unknown while files are still being read. */
  total?: number;
  counts?: Counts;
  /** Why a batch is being retried. */
  failure?: string;
}

export interface IngestOptions extends FileOptions {
  /** Publish every record to this topic, whatever its shape. */
  topic?: string;
  /** Keep both of two unrelated records that have the same id. */
  keepBoth?: boolean;
  /** Publishes messages that come from no file. */
  publish?: (onPublished: (messages: number) => void) => Promise<void>;
  /** Raises further alerts once the series are up to date, and returns how many. */
  afterDetection?: () => Promise<number>;
  /** Receives the commonest reasons for this run's rejections. */
  onRejections?: (reasons: RejectionReason[]) => void;
  /** Stops cleanly. What was published stays in the log for the next run. */
  signal?: AbortSignal;
  onProgress?: (progress: IngestProgress) => void;
  /**
   * Creates extra work for this run. Called after counting starts, so that it counts even if other workers finish it.
   */
  prepare?: () => Promise<void>;
}

/**
 * Publishes the files, then processes all messages that are unread at that point. Starts workers if none are running.
 */
export function ingest(context: Context, files: string[], options: IngestOptions = {}): Promise<Counts> {
  const { db, report } = context;
  const { signal, onProgress } = options;
  return withWorkers(context, { continuous: false, logTo: 'file' }, async (session) => {
    const startupRetry = { report, signal, ms: STARTUP_RETRY_MS };
    const checkpoint = await retryDuringOutage(() => checkpointLedger(db), startupRetry);
    try {
      const missing = await retryDuringOutage(() => session.workers.missing(), startupRetry);
      await retryDuringOutage(() => follow(context), startupRetry);
      await options.prepare?.();
      const onPublished = (done: number): void => onProgress?.({ phase: 'publishing', done });
      const publishing = options.publish?.(onPublished) ?? publishFiles(context, files, { ...options, onPublished });
      const tasks = [publishing, session.workers.start(missing).then(() => drainDuring(publishing, context, session))];
      // Even when one fails, the other must not be running when the caller cleans up.
      await Promise.allSettled(tasks);
      await Promise.all(tasks);
      const early = new EarlyDetection(context);
      await drainUnread(context, session, checkpoint, options, early).finally(() => early.result);
      await finishRun(context, signal, options.afterDetection, await early.result);
      await retryDuringOutage(() => waitForDrainToEnd(session), { report, signal });
    } catch (error) {
      if (!signal?.aborted) throw error;
    }
    return retryDuringOutage(
      async () => {
        const counts = await countsSince(db, checkpoint);
        if (counts.rejected > 0) options.onRejections?.(await rejectionReasonsSince(db, checkpoint));
        return counts;
      },
      { report, ms: STARTUP_RETRY_MS },
    );
  });
}

/** Keeps the workers busy while files are still being read. Errors are ignored, since `drainUnread` hits them again. */
async function drainDuring(publishing: Promise<void>, context: Context, { temporal }: WorkerSession): Promise<void> {
  const ended = Promise.allSettled([publishing]);
  for (let wait = 0; !(await Promise.race([ended, sleep(wait, false, { ref: false })])); wait = QUIET_MS) {
    await needsDrain(context, temporal)
      .then((needed) => (needed ? startDrain(temporal) : undefined))
      .catch(() => {});
  }
}

/** Tracks progress in the ledger, not the workflow, so that it survives failures of Temporal or of other workers. */
async function drainUnread(
  context: Context,
  { temporal, workers }: WorkerSession,
  checkpoint: LedgerCheckpoint,
  { signal, onProgress }: IngestOptions,
  early: EarlyDetection,
): Promise<void> {
  const { db, report } = context;
  const retryOptions = { report, signal };
  let ends = await retryDuringOutage(() => follow(context), retryOptions);
  let last = { left: await retryDuringOutage(() => remaining(context, temporal, ends), retryOptions), at: -Infinity };
  let total = last.left + (await retryDuringOutage(() => countsSince(db, checkpoint), retryOptions)).read;
  let looked = { version: '' as string | null, at: 0 };
  async function finished(): Promise<boolean> {
    const version = await ledgerVersion(db);
    if (version === looked.version && performance.now() - looked.at < QUIET_MS) return false;
    const at = performance.now();
    await stopIfDiskFull(context);
    const left = await remaining(context, temporal, ends);
    const failure = (await unfinishedBatches(db)).find(({ state, error }) => state === 'open' && error)?.error;
    const counts = await countsSince(db, checkpoint);
    total = Math.max(total, left);
    onProgress?.({ phase: 'processing', done: total - left, total, counts, failure: failure ?? undefined });
    if (left === 0) return true;
    await early.startIfDue(ends);
    looked = { version, at };
    const quiet = left === last.left;
    if (quiet && performance.now() - last.at < QUIET_MS) return false;
    if (quiet) await restartWorkersAndDrain();
    last = { left, at: performance.now() };
    return false;
  }
  async function restartWorkersAndDrain(): Promise<void> {
    await workers.start(await workers.missing());
    if ((await runningDrains(temporal)).length > 0) return;
    // Stop waiting for topics that were deleted in the meantime.
    const existing = new Set((await follow(context)).map(({ id }) => id));
    ends = ends.filter(({ id }) => existing.has(id));
    await startDrain(temporal);
  }
  while (!(await retryDuringOutage(finished, retryOptions))) await sleep(POLL_MS, undefined, { signal });
}

/** Lets the drain end by itself, so that the Web UI shows it as completed. */
async function waitForDrainToEnd({ temporal }: WorkerSession): Promise<void> {
  const deadline = performance.now() + DRAIN_END_WAIT_MS;
  while (performance.now() < deadline && (await runningDrains(temporal)).length > 0) await sleep(POLL_MS / 4);
}
