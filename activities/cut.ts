import { drainableBatches, followIn } from '../src/features/ingest/follow.ts';
import type { Batch } from '../src/features/ingest/ledger/batches.ts';
import { cutBatches, type Followed } from '../src/features/ingest/ledger/partitions.ts';
import { isPaused } from '../src/features/schedules/schedules.ts';
import { transaction } from '../src/platform/postgres/database.ts';
import type { Dependencies } from './dependencies.ts';

const MAX_SMALL_BATCHES = 2;

export type BatchRef = Pick<Batch, 'id' | 'backfill' | 'topic' | 'partition' | 'start' | 'end'>;

export interface Cut {
  batches: BatchRef[];
  /** Whether to ask again before a batch ends, because new messages could run beside these. */
  room: boolean;
}

/** Hands a drain its next batches: first the unfinished ones in the ledger, then new ones. */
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
  const free = room - nextOf(open, running, room).length;
  if (free > 0) {
    const added = await transaction(db, async (tx) => {
      const ready = (await followIn(tx, dependencies)).map((partition) =>
        readyPart(partition, open, settings.batchSize),
      );
      return cutBatches(tx, ready, settings.batchSize, free);
    });
    if (added.length > 0) open = await drainableBatches(dependencies, temporal);
  }
  const batches = nextOf(open, running, room);
  return { batches, room: batches.length < room, paused };
}

/**
 * Under a steady flow, many small batches at once would take the cores from the model, and each would be slower for it.
 * So while a partition has enough of them open, it gives only full ones.
 */
function readyPart(partition: Followed, open: Batch[], size: number): Followed {
  const small = open.filter(({ partitionId, start, end }) => partitionId === partition.id && end - start < size);
  if (small.length < MAX_SMALL_BATCHES) return partition;
  return { ...partition, end: partition.end - ((partition.end - partition.next) % size) };
}

export function nextOf(open: Batch[], running: number[], room: number): BatchRef[] {
  return open
    .filter(({ id }) => !running.includes(id))
    .slice(0, room)
    .map(({ id, backfill, topic, partition, start, end }) => ({ id, backfill, topic, partition, start, end }));
}
