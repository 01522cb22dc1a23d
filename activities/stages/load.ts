import { loadRecords } from '../../src/features/indexing/load.ts';
import { batchRecordIds, countFailures, saveFailures } from '../../src/features/ingest/ledger/batch-records.ts';
import type { Dependencies } from '../dependencies.ts';

export interface Load {
  loaded: number;
  /** Stored records that this stage or an earlier one could not process. */
  failed: number;
}

export async function load({ db, collection }: Dependencies, batchId: number): Promise<Load> {
  const { loaded, failures } = await loadRecords(db, collection, await batchRecordIds(db, batchId));
  await saveFailures(db, batchId, failures);
  return { loaded, failed: await countFailures(db, batchId) };
}
