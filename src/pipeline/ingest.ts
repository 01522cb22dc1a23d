import { setTimeout as sleep } from 'node:timers/promises';
import { type Client, isGrpcServiceError, ServiceError } from '@temporalio/client';
import { Outage } from '../errors.ts';
import type { Counts } from '../records/outcomes.ts';
import { countsSince, failingBatches, type LedgerMark, markLedger } from '../store/batches.ts';
import { type LogRange, positions, remaining } from '../store/partitions.ts';
import type { Context } from './context.ts';
import { endDrains, runningDrains, startDrain } from './drains.ts';
import { inputRanges } from './lag.ts';
import { outageOf } from './outages.ts';
import { publishFiles } from './publish.ts';
import { withTemporal } from './temporal.ts';
import { Workers } from './workers.ts';

const POLL_MS = 150;
/** How many polls to give the drain to end by itself. Under a steady flow of messages it never would. */
const LAST_POLLS = 20;

export interface IngestProgress {
  phase: 'publishing' | 'processing';
  done: number;
  /** Unknown while files are still being read. */
  total?: number;
  counts?: Counts;
  /** Why nothing moves, when a server is away or a batch is failing. */
  waitingFor?: string;
}

export interface IngestOptions {
  /** Publish every record to this topic, whatever its shape. */
  topic?: string;
  /** Stops cleanly. What was published stays in the log for the next run. */
  signal?: AbortSignal;
  onProgress?: (progress: IngestProgress) => void;
  /** Makes work that this run should count, before other workers can finish it. */
  prepare?: () => Promise<void>;
}

/** Publishes the files, then processes all that is unread by then. Starts workers if there are none. */
export async function ingest(context: Context, files: string[], options: IngestOptions = {}): Promise<Counts> {
  const workers = await Workers.prepare(context, { continuous: false, logTo: 'file' });
  return withTemporal(context.settings, async (temporal) => {
    try {
      const mark = await markLedger(context.db);
      const missing = await workers.missing();
      await options.prepare?.();
      if (missing.includes('pipeline')) await endDrains(temporal);
      const onPublished = (done: number): void => options.onProgress?.({ phase: 'publishing', done });
      await bothOrNeither(workers.start(missing), publishFiles(context.log, files, { ...options, onPublished }));
      await drainUpTo(await inputRanges(context), { ...options, context, temporal, workers, mark });
      return await countsSince(context.db, mark);
    } finally {
      await workers.stop();
      if (workers.roles.has('pipeline')) await endDrains(temporal).catch(() => {});
    }
  });
}

/** Waits for both even when one fails, so that nothing still runs when the caller cleans up. */
async function bothOrNeither(...works: Promise<void>[]): Promise<void> {
  await Promise.allSettled(works);
  await Promise.all(works);
}

interface Run extends IngestOptions {
  context: Context;
  temporal: Client;
  workers: Workers;
  mark: LedgerMark;
}

/** Follows the ledger, not the workflow, so that it goes on whatever becomes of Temporal or of others' workers. */
async function drainUpTo(
  ends: LogRange[],
  { context, temporal, workers, mark, signal, onProgress }: Run,
): Promise<void> {
  const { db } = context;
  let progress: IngestProgress = { phase: 'processing', done: 0 };
  for (let lastPolls = LAST_POLLS; !signal?.aborted; await sleep(POLL_MS)) {
    try {
      const left = remaining(await positions(db, ends));
      const total = progress.total ?? left;
      const waitingFor = (await failingBatches(db)).find(({ state }) => state === 'open')?.error;
      progress = { ...progress, done: total - left, total, counts: await countsSince(db, mark), waitingFor };
      onProgress?.(progress);
      const draining = (await runningDrains(temporal)).length > 0;
      if (left === 0 && (!draining || lastPolls-- === 0)) return;
      await workers.start(await workers.missing());
      if (left > 0 && !draining) await startDrain(temporal);
    } catch (error) {
      const lostTemporal = error instanceof ServiceError || isGrpcServiceError(error);
      const outage = lostTemporal ? new Outage('Temporal', (error as Error).message) : outageOf(error);
      if (!outage) throw error;
      onProgress?.({ ...progress, waitingFor: outage.message });
    }
  }
}
