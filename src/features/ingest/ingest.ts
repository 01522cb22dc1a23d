import { setTimeout as sleep } from 'node:timers/promises';
import type { Counts } from '../../domain/records/outcomes.ts';
import type { Context } from '../../platform/context.ts';
import type { FileOptions } from '../../platform/files/options.ts';
import { retryDuringOutage, STARTUP_RETRY_MS } from '../../platform/retry.ts';
import { runningDrains, startDrain } from './drains.ts';
import { finishRun } from './finish-run.ts';
import { follow, needsDrain, remaining } from './follow.ts';
import { checkpointLedger, countsSince, type LedgerCheckpoint, unfinishedBatches } from './ledger/batches.ts';
import { publishFiles } from './publish.ts';
import { type WorkerSession, withWorkers } from './workers/with-workers.ts';

const POLL_MS = 200;
/** Temporal is dearer to ask than the ledger, so it is asked only when nothing was committed for this long. */
const QUIET_MS = 1000;
/** How long the drain gets to end by itself. Under a steady flow of messages it never would. */
const LINGER_MS = 3000;

interface IngestProgress {
  phase: 'publishing' | 'processing';
  done: number;
  /** Unknown while files are still being read. */
  total?: number;
  counts?: Counts;
  /** Why a batch is being tried again. */
  failure?: string;
}

export interface IngestOptions extends FileOptions {
  /** Publish every record to this topic, whatever its shape. */
  topic?: string;
  /** Stops cleanly. What was published stays in the log for the next run. */
  signal?: AbortSignal;
  onProgress?: (progress: IngestProgress) => void;
  /** Makes work that this run should count, before other workers can finish it. */
  prepare?: () => Promise<void>;
}

/** Publishes the files, then processes all that is unread by then. Starts workers if there are none. */
export function ingest(context: Context, files: string[], options: IngestOptions = {}): Promise<Counts> {
  const { db, report } = context;
  const { signal, onProgress } = options;
  return withWorkers(context, { continuous: false, logTo: 'file' }, async (crew) => {
    const atStart = { report, signal, ms: STARTUP_RETRY_MS };
    const mark = await retryDuringOutage(() => checkpointLedger(db), atStart);
    try {
      const missing = await retryDuringOutage(() => crew.workers.missing(), atStart);
      await retryDuringOutage(() => follow(context), atStart);
      await options.prepare?.();
      const onPublished = (done: number): void => onProgress?.({ phase: 'publishing', done });
      const publishing = publishFiles(context, files, { ...options, onPublished });
      const works = [publishing, crew.workers.start(missing).then(() => drainDuring(publishing, context, crew))];
      // Even when one fails, the other must not be running when the caller cleans up.
      await Promise.allSettled(works);
      await Promise.all(works);
      await drainUnread(context, crew, mark, options);
      await finishRun(context, signal);
      await retryDuringOutage(() => lingerForDrain(crew), { report, signal });
    } catch (error) {
      if (!signal?.aborted) throw error;
    }
    return retryDuringOutage(() => countsSince(db, mark), { report, ms: STARTUP_RETRY_MS });
  });
}

/** Keeps the workers busy while files are still being read. Whatever fails here, `drainUnread` meets again. */
async function drainDuring(publishing: Promise<void>, context: Context, { temporal }: WorkerSession): Promise<void> {
  const ended = Promise.allSettled([publishing]);
  for (let wait = 0; !(await Promise.race([ended, sleep(wait, false, { ref: false })])); wait = QUIET_MS) {
    await needsDrain(context, temporal)
      .then((needed) => (needed ? startDrain(temporal) : undefined))
      .catch(() => {});
  }
}

/** Follows the ledger, not the workflow, so that it goes on whatever becomes of Temporal or of others' workers. */
async function drainUnread(
  context: Context,
  { temporal, workers }: WorkerSession,
  mark: LedgerCheckpoint,
  { signal, onProgress }: IngestOptions,
): Promise<void> {
  const { db, report } = context;
  const patience = { report, signal };
  let ends = await retryDuringOutage(() => follow(context), patience);
  let last = { left: await retryDuringOutage(() => remaining(context, temporal, ends), patience), at: -Infinity };
  let total = last.left + (await retryDuringOutage(() => countsSince(db, mark), patience)).read;
  async function finished(): Promise<boolean> {
    const left = await remaining(context, temporal, ends);
    const failure = (await unfinishedBatches(db)).find(({ state, error }) => state === 'open' && error)?.error;
    const counts = await countsSince(db, mark);
    total = Math.max(total, left);
    onProgress?.({ phase: 'processing', done: total - left, total, counts, failure: failure ?? undefined });
    if (left === 0) return true;
    const quiet = left === last.left;
    if (quiet && performance.now() - last.at < QUIET_MS) return false;
    if (quiet) await revive();
    last = { left, at: performance.now() };
    return false;
  }
  async function revive(): Promise<void> {
    await workers.start(await workers.missing());
    if ((await runningDrains(temporal)).length > 0) return;
    // A topic that was deleted meanwhile would be waited for in vain.
    const there = new Set((await follow(context)).map(({ id }) => id));
    ends = ends.filter(({ id }) => there.has(id));
    await startDrain(temporal);
  }
  while (!(await retryDuringOutage(finished, patience))) await sleep(POLL_MS, undefined, { signal });
}

/** Lets the drain end by itself, so that the Web UI shows it as completed. */
async function lingerForDrain({ temporal }: WorkerSession): Promise<void> {
  const deadline = performance.now() + LINGER_MS;
  while (performance.now() < deadline && (await runningDrains(temporal)).length > 0) await sleep(POLL_MS / 4);
}
