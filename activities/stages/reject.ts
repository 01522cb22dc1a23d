import { activityInfo } from '@temporalio/activity';
import { takeFailures } from '../../src/features/ingest/ledger/batch-records.ts';
import { runStageOnce } from '../../src/features/ingest/ledger/batches.ts';
import { addRejection } from '../../src/features/records/rejections.ts';
import { lock } from '../../src/platform/postgres/database.ts';
import type { Dependencies } from '../dependencies.ts';

/** Lists the messages that a stage could not process as rejected. Their records stay stored, and still count. */
export function reject({ db }: Dependencies, batchId: number): Promise<{ rejected: number }> {
  return runStageOnce(db, batchId, `reject ${activityRunId()}`, async (tx) => {
    await lock(tx, 'forget', 'shared');
    const failures = await takeFailures(tx, batchId);
    for (const failure of failures) await addRejection(tx, batchId, failure);
    return { rejected: failures.length };
  });
}

/** A batch can run this activity more than once. Returns an id that is unique to this run and stable across retries. */
function activityRunId(): string {
  const { workflowExecution, activityId } = activityInfo();
  return `${workflowExecution?.runId}/${activityId}`;
}
