import { inPages } from '../src/records/pages.ts';
import { parseMessage } from '../src/records/parse.ts';
import { addBatchMessages, type BatchMessage } from '../src/store/batch-messages.ts';
import { getBatch, runStageOnce } from '../src/store/batches.ts';
import { addRejection } from '../src/store/rejections.ts';
import type { Dependencies } from './dependencies.ts';

export interface Read {
  read: number;
  skipped: number;
  rejected: number;
}

/** Copies the batch's records out of the log. From here on, the batch needs only Postgres. */
export function read({ db, log }: Dependencies, batchId: number): Promise<Read> {
  return runStageOnce(db, batchId, 'read', async (tx) => {
    const counts: Read = { read: 0, skipped: 0, rejected: 0 };
    for await (const page of inPages(log.read(await getBatch(tx, batchId)), ({ value }) => value?.length ?? 0)) {
      const records: BatchMessage[] = [];
      for (const { topic, partition, offset, time, origin, value } of page) {
        const message = { topic, partition, offset, logged_at: time, position: counts.read++ };
        const parsed = parseMessage(value, topic);
        if (parsed.outcome === 'record') {
          records.push({ ...message, record_id: parsed.record.id, original: parsed.original });
          continue;
        }
        counts[parsed.outcome]++;
        if (value && parsed.outcome === 'rejected') await addRejection(tx, { ...message, origin, value, ...parsed });
      }
      await addBatchMessages(tx, batchId, records);
    }
    return counts;
  });
}
