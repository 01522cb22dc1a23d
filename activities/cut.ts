import { inputRanges } from '../src/pipeline/lag.ts';
import { isPaused } from '../src/pipeline/schedules.ts';
import { type Batch, openBatches } from '../src/store/batches.ts';
import { cutBatches } from '../src/store/partitions.ts';
import type { Dependencies } from './dependencies.ts';

export type BatchRef = Omit<Batch, 'log'>;

export interface CutRequest {
  /** The batches that this drain is running already. */
  running: number[];
  /** Hand out nothing while the schedule is paused. */
  heedPause: boolean;
}

export interface Cut {
  batches: BatchRef[];
  /** Whether the drain could have run more than it was given. */
  room: boolean;
  paused: boolean;
}

/** Hands the drain its next batches: first the unfinished ones in the ledger, then new ones. */
export async function cut(dependencies: Dependencies, { running, heedPause }: CutRequest): Promise<Cut> {
  const { db, settings, temporal } = dependencies;
  const paused = await isPaused(temporal, 'drain');
  if (paused && heedPause) return { batches: [], room: false, paused };
  const room = Math.max(0, settings.batchConcurrency - running.length);
  const batches = (await openBatches(db)).filter(({ id }) => !running.includes(id)).slice(0, room);
  if (batches.length < room) {
    batches.push(...(await cutBatches(db, await inputRanges(dependencies), settings.batchSize, room - batches.length)));
  }
  return {
    batches: batches.map(({ id, topic, partition, start, end }) => ({ id, topic, partition, start, end })),
    room: batches.length < room,
    paused,
  };
}
