import type { Counts } from '../../src/domain/records/outcomes.ts';
import { saveBackfillChanges } from '../../src/features/backfill/queries.ts';
import { errorMessages } from '../../src/features/ingest/error-messages.ts';
import { closeBatch, getBatch, runStageOnce } from '../../src/features/ingest/ledger/batches.ts';
import { clearResolvedRejections } from '../../src/features/ingest/ledger/rejected-batches.ts';
import { sendCommitted } from '../../src/features/ingest/send-committed.ts';
import { queueMessages } from '../../src/features/notifications/outbox.ts';
import { queueWatchOutput } from '../../src/features/watchlists/output.ts';
import { describeFailure } from '../../src/platform/failure.ts';
import { outageOf } from '../../src/platform/outages.ts';
import { batchWorkflowId } from '../../workflows/names.ts';
import type { Dependencies } from '../dependencies.ts';

/**
 * Closes the batch and queues its outgoing messages in one transaction. Only then sends them and updates the log's
 * offsets.
 */
export async function commit(dependencies: Dependencies, batchId: number): Promise<Counts> {
  const { db, settings, logger } = dependencies;
  const batch = await getBatch(db, batchId);
  const counts = await runStageOnce(db, batchId, 'commit', async (tx) => {
    if (batch.backfill !== null) await saveBackfillChanges(tx, batchId);
    await queueWatchOutput(tx, batchId, await dependencies.watchlistsOf(tx, batchId));
    await queueMessages(tx, await errorMessages(tx, batchId, settings.errorTopic));
    await clearResolvedRejections(tx, batchId);
    return closeBatch(tx, batchId);
  });
  await sendCommitted(dependencies, batch.partitionId === null ? [] : [batch.partitionId]).catch((error: unknown) => {
    if (outageOf(error)) throw error;
    // The batch is still committed. Its messages stay in the outbox, and every later commit retries them.
    logger.warn({ cause: describeFailure(error) }, "can't send committed messages and offsets to the log");
  });
  logger.info({ batch: batchWorkflowId(batch), ...counts }, 'batch committed');
  return counts;
}
