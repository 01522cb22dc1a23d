import { drainableBatches, followInTransaction } from '../src/features/ingest/follow.ts';
import type { Batch } from '../src/features/ingest/ledger/batches.ts';
import { cutBatches, type Followed } from '../src/features/ingest/ledger/partitions.ts';
import { isPaused } from '../src/features/schedules/schedules.ts';
import { transaction } from '../src/platform/postgres/database.ts';
import type { Dependencies } from './dependencies.ts';

const MAX_SMALL_BATCHES = 2;
const USUAL_BATCH_SIZE = 2000;
const BATCHES_IN_BACKLOG = 8;

export type BatchRef = Pick<Batch, 'id' | 'backfill' | 'topic' | 'partition' | 'start' | 'end'>;

export interface Cut {
  batches: BatchRef[];
  /** Whether to ask again before a batch ends, because there are free slots in which new messages could run. */
  room: boolean;
}

/** Returns a drain's next batches: first the unfinished ones in the ledger, then newly cut ones. */
export async function cut(
  dependencies: Dependencies,
  running: number[],
  { scheduled, heedPause }: { scheduled: boolean; heedPause: boolean },
): Promise<Cut & { paused: boolean }> {
  const { db, settings, temporal } = dependencies;
  const paused = scheduled && (await isPaused(temporal, 'drain'));
  if (paused && heedPause) return { batches: [], room: false, paused };
  const room = Math.max(0, settings.batchConcurrency - running.length);
  let open = await drainableBatches(dependencies, temporal);
  const free = room - nextBatches(open, running, room).length;
  if (free > 0) {
    const added = await transaction(db, async (tx) => {
      const followed = await followInTransaction(tx, dependencies);
      const size = batchSizeFor(followed, settings);
      return cutBatches(
        tx,
        followed.map((partition) => cuttableRange(partition, open, size)),
        size,
        free,
      );
    });
    if (added.length > 0) open = await drainableBatches(dependencies, temporal);
  }
  const batches = nextBatches(open, running, room);
  // Behind a backlog, new messages would only wait in a batch, and asking every second takes time from the model.
  const isBusy = open.filter(({ start, end }) => end - start >= USUAL_BATCH_SIZE).length >= 2;
  return { batches, room: batches.length < room && !isBusy, paused };
}

/**
 * The model waits while the first batch is scored and the last is loaded. So unless the user chose a size, only a long
 * backlog gets the largest batches.
 */
function batchSizeFor(followed: Followed[], { batchSize, explicit }: Dependencies['settings']): number {
  const backlog = followed.reduce((sum, { next, end }) => sum + end - next, 0);
  if (explicit?.includes('batchSize')) return batchSize;
  return Math.min(batchSize, Math.max(USUAL_BATCH_SIZE, Math.floor(backlog / BATCHES_IN_BACKLOG)));
}

/**
 * Under a steady flow of messages, many concurrent small batches would take CPU from the embedding model and slow each
 * other down. So while a partition has `MAX_SMALL_BATCHES` of them open, only full batches are cut from it.
 */
function cuttableRange(partition: Followed, open: Batch[], size: number): Followed {
  const small = open.filter(({ partitionId, start, end }) => partitionId === partition.id && end - start < size);
  if (small.length < MAX_SMALL_BATCHES) return partition;
  return { ...partition, end: partition.end - ((partition.end - partition.next) % size) };
}

export function nextBatches(open: Batch[], running: number[], room: number): BatchRef[] {
  return open
    .filter(({ id }) => !running.includes(id))
    .slice(0, room)
    .map(({ id, backfill, topic, partition, start, end }) => ({ id, backfill, topic, partition, start, end }));
}
