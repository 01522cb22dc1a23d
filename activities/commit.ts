import type { Counts } from '../src/records/outcomes.ts';
import { closeBatch, committedOffset, getBatch, runStageOnce } from '../src/store/batches.ts';
import type { Dependencies } from './dependencies.ts';

/** Closes the batch in the ledger, and only then tells the log. */
export async function commit({ db, log, logger }: Dependencies, batchId: number): Promise<Counts> {
  const counts = await runStageOnce(db, batchId, 'commit', (tx) => closeBatch(tx, batchId));
  const { topic, partition, start, end } = await getBatch(db, batchId);
  await log.mirror(topic, partition, await committedOffset(db, batchId));
  logger.info({ topic, partition, start, end, ...counts }, 'batch committed');
  return counts;
}
