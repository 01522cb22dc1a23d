import { eraseRecords, lockOutWriters, takeDeletions } from '../../src/features/forgetting/erase.ts';
import { expire as expireOld } from '../../src/features/forgetting/expire.ts';
import { applyRemovals } from '../../src/features/forgetting/removals.ts';
import { deduplicate } from '../../src/features/ingest/duplicates/deduplicate.ts';
import { addBatchRecords } from '../../src/features/ingest/ledger/batch-records.ts';
import { runStageOnce } from '../../src/features/ingest/ledger/batches.ts';
import { expireOutputTopics } from '../../src/features/notifications/output-retention.ts';
import { everIndexableIds } from '../../src/features/records/read-records.ts';
import type { Dependencies } from '../dependencies.ts';

/**
 * Applies the batch's delete events. Later stages remove the records from Chroma, and embed any duplicates that were
 * promoted to original.
 */
export function forget({ db, analyzerIn, settings }: Dependencies, batchId: number): Promise<{ forgotten: number }> {
  return runStageOnce(db, batchId, 'forget', async (tx) => {
    await lockOutWriters(tx);
    const ids = await takeDeletions(tx, batchId);
    await addBatchRecords(tx, batchId, await everIndexableIds(tx, ids));
    const forgotten = (await eraseRecords(tx, batchId, ids)) + (await applyRemovals(tx, batchId));
    const { reclassified } = await deduplicate(tx, await analyzerIn(tx), ids, settings.dedupeDays);
    await addBatchRecords(tx, batchId, reclassified);
    return { forgotten };
  });
}

export async function expire(dependencies: Dependencies): Promise<{ expired: number }> {
  await expireOutputTopics(dependencies);
  return expireOld(dependencies, dependencies.collection);
}
