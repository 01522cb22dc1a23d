import { setTimeout as sleep } from 'node:timers/promises';
import type { FileOptions } from '../records/files/options.ts';
import type { Counts } from '../records/outcomes.ts';
import { countsSince, type LedgerMark, markLedger, unfinishedBatches } from '../store/batches.ts';
import type { Context } from './context.ts';
import { runningDrains, startDrain } from './drains.ts';
import { follow, remaining } from './follow.ts';
import { patiently, START_PATIENCE_MS } from './patience.ts';
import { publishFiles } from './publish.ts';
import { settle } from './settle.ts';
import { type Crew, withWorkers } from './with-workers.ts';

const POLL_MS = 150;
const POLLS_PER_CHECK = 6;
/** How many polls to give the drain to end by itself. Under a steady flow of messages it never would. */
const LAST_POLLS = 20;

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
    const atStart = { report, signal, ms: START_PATIENCE_MS };
    const mark = await patiently(() => markLedger(db), atStart);
    try {
      const missing = await patiently(() => crew.workers.missing(), atStart);
      await patiently(() => follow(context), atStart);
      await options.prepare?.();
      const onPublished = (done: number): void => onProgress?.({ phase: 'publishing', done });
      const works = [crew.workers.start(missing), publishFiles(context, files, { ...options, onPublished })];
      // Even when one fails, the other must not be running when the caller cleans up.
      await Promise.allSettled(works);
      await Promise.all(works);
      await drainUnread(context, crew, mark, options);
    } catch (error) {
      if (!signal?.aborted) throw error;
    }
    return patiently(() => countsSince(db, mark), { report, ms: START_PATIENCE_MS });
  });
}

/** Follows the ledger, not the workflow, so that it goes on whatever becomes of Temporal or of others' workers. */
async function drainUnread(
  context: Context,
  { temporal, workers }: Crew,
  mark: LedgerMark,
  { signal, onProgress }: IngestOptions,
): Promise<void> {
  const { db, report } = context;
  const patience = { report, signal };
  let ends = await patiently(() => follow(context), patience);
  let total: number | undefined;
  let lastPolls = LAST_POLLS;
  let lastLeft: number | undefined;
  let quietPolls = POLLS_PER_CHECK;
  async function finished(): Promise<boolean> {
    const left = await remaining(context, temporal, ends);
    total = Math.max(total ?? 0, left);
    const failure = (await unfinishedBatches(db)).find(({ state, error }) => state === 'open' && error)?.error;
    const counts = await countsSince(db, mark);
    onProgress?.({ phase: 'processing', done: total - left, total, counts, failure: failure ?? undefined });
    // The ledger is cheap to ask, and Temporal is not. While batches commit, a drain is plainly at work.
    if (left > 0 && left !== lastLeft && lastLeft !== undefined) quietPolls = 0;
    lastLeft = left;
    if (left > 0 && quietPolls++ < POLLS_PER_CHECK) return false;
    quietPolls = 0;
    const draining = (await runningDrains(temporal)).length > 0;
    if (left === 0 && (!draining || lastPolls-- <= 0)) return true;
    await workers.start(await workers.missing());
    if (left > 0 && !draining) {
      // A topic that was deleted meanwhile would be waited for in vain.
      const there = new Set((await follow(context)).map(({ id }) => id));
      ends = ends.filter(({ id }) => there.has(id));
      await startDrain(temporal);
    }
    return false;
  }
  while (!(await patiently(finished, patience))) await sleep(POLL_MS, undefined, { signal });
  await settle(context, signal);
}
