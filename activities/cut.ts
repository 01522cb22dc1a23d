import { drainableBatches, followIn } from '../src/pipeline/follow.ts';
import { isPaused } from '../src/pipeline/schedules.ts';
import type { Batch } from '../src/store/batches.ts';
import { transaction } from '../src/store/database.ts';
import { cutBatches } from '../src/store/partitions.ts';
import type { Dependencies } from './dependencies.ts';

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
  const waiting = async (): Promise<BatchRef[]> =>
    nextOf(await drainableBatches(dependencies, temporal), running, room);
  const free = room - (await waiting()).length;
  if (free > 0) {
    await transaction(db, async (tx) => cutBatches(tx, await followIn(tx, dependencies), settings.batchSize, free));
  }
  const batches = await waiting();
  return { batches, room: batches.length < room, paused };
}

export function nextOf(open: Batch[], running: number[], room: number): BatchRef[] {
  return open
    .filter(({ id }) => !running.includes(id))
    .slice(0, room)
    .map(({ id, backfill, topic, partition, start, end }) => ({ id, backfill, topic, partition, start, end }));
}
