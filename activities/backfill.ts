import { cutBackfillBatch, getBackfill, setBackfillState } from '../src/features/backfill/queries.ts';
import { unfinishedBatches } from '../src/features/ingest/ledger/batches.ts';
import { transaction } from '../src/platform/postgres/database.ts';
import { type BatchRef, type Cut, nextBatches } from './cut.ts';
import type { Dependencies } from './dependencies.ts';

/** A backfill runs only a few small batches at a time, so that live ingest never waits long behind them. */
const CONCURRENCY = 2;
const MAX_BATCH_SIZE = 400;

/** Returns a backfill's next batches. While it is stopping, no new batches are cut and only open ones are returned. */
export async function cutBackfill(
  { db, settings }: Dependencies,
  id: number,
  running: number[],
  stopping: boolean,
): Promise<Cut & { done: number; total: number }> {
  const room = Math.max(0, CONCURRENCY - running.length);
  const size = Math.min(settings.batchSize, MAX_BATCH_SIZE);
  const waiting = async (): Promise<BatchRef[]> => {
    const open = (await unfinishedBatches(db)).filter((batch) => batch.backfill === id && batch.state === 'open');
    return nextBatches(open, running, room);
  };
  let batches = await waiting();
  while (!stopping && batches.length < room && (await transaction(db, (tx) => cutBackfillBatch(tx, id, size)))) {
    batches = await waiting();
  }
  const { done = 0, total = 0 } = (await getBackfill(db, id)) ?? {};
  return { batches, room: false, done, total };
}

export async function endBackfill({ db }: Dependencies, id: number, state: 'done' | 'cancelled'): Promise<void> {
  await setBackfillState(db, id, state);
}
