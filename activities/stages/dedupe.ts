import { deduplicate } from '../../src/features/ingest/duplicates/deduplicate.ts';
import { addBatchRecords, batchRecordIds, saveFailures } from '../../src/features/ingest/ledger/batch-records.ts';
import { runStageOnce } from '../../src/features/ingest/ledger/batches.ts';
import type { Dependencies } from '../dependencies.ts';

export interface Deduped {
  /** The batch's own relevant records, plus others that became originals or duplicates because of them. */
  judged: number;
  duplicates: number;
}

export function dedupe({ db, analyzerIn, settings }: Dependencies, batchId: number): Promise<Deduped> {
  return runStageOnce(db, batchId, 'dedupe', async (tx) => {
    const ids = await batchRecordIds(tx, batchId);
    const { duplicates, reclassified, failures } = await deduplicate(
      tx,
      await analyzerIn(tx),
      ids,
      settings.dedupeDays,
    );
    await saveFailures(tx, batchId, failures);
    return { judged: ids.length + (await addBatchRecords(tx, batchId, reclassified)), duplicates };
  });
}
