import { parkBatch } from '../src/features/ingest/ledger/batches.ts';
import type { Dependencies } from './dependencies.ts';

/** Sets a failing batch aside with its cause. Other batches go on, and the offset waits for it. */
export async function park({ db, logger }: Dependencies, batchId: number, cause: string): Promise<void> {
  await parkBatch(db, batchId, cause);
  logger.error({ batch: batchId, cause }, 'batch parked');
}
