import { parkBatch } from '../src/features/ingest/ledger/batches.ts';
import type { Dependencies } from './dependencies.ts';

/** Parks a failing batch and records the cause. Other batches continue, but the committed offset stays behind it. */
export async function park({ db, logger }: Dependencies, batchId: number, cause: string): Promise<void> {
  await parkBatch(db, batchId, cause);
  logger.error({ batch: batchId, cause }, 'batch parked');
}
