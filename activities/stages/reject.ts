import { activityInfo } from '@temporalio/activity';
import { deleteRecord } from '../../src/features/ingest/delete-record.ts';
import { deduplicate } from '../../src/features/ingest/duplicates/deduplicate.ts';
import { addBatchRecords, batchFailures } from '../../src/features/ingest/ledger/batch-records.ts';
import { runStageOnce } from '../../src/features/ingest/ledger/batches.ts';
import { addRejection } from '../../src/features/records/rejections.ts';
import { lock } from '../../src/platform/postgres/database.ts';
import type { Dependencies } from '../dependencies.ts';

/** Moves the records that a stage could not process to the rejections, and promotes their duplicates to original. */
export function reject({ db, analyzerIn, settings }: Dependencies, batchId: number): Promise<{ rejected: number }> {
  return runStageOnce(db, batchId, `reject ${activityRunId()}`, async (tx) => {
    await lock(tx, 'dedupe');
    const failures = await batchFailures(tx, batchId);
    for (const { id, reason } of failures) {
      const message = await deleteRecord(tx, id);
      if (message) await addRejection(tx, batchId, { ...message, reason });
    }
    const ids = failures.map(({ id }) => id);
    await addBatchRecords(
      tx,
      batchId,
      (await deduplicate(tx, await analyzerIn(tx), ids, settings.dedupeDays)).reclassified,
    );
    return { rejected: ids.length };
  });
}

/** A batch can run this activity more than once. Returns an id that is unique to this run and stable across retries. */
function activityRunId(): string {
  const { workflowExecution, activityId } = activityInfo();
  return `${workflowExecution?.runId}/${activityId}`;
}
