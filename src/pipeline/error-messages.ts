import { rejectionJson } from '../export/rows.ts';
import type { Transaction } from '../store/database.ts';
import { queueMessages } from '../store/outbox.ts';
import { batchRejections } from '../store/rejections.ts';

/** Small enough for Kafka's default limit, even as escaped text and again as base64. */
const KEPT_BYTES = 64 * 1024;

/** Queues one message for each of the batch's rejections. */
export async function queueErrors(tx: Transaction, batchId: number, errorTopic: string): Promise<void> {
  const rejections = await batchRejections(tx, batchId, KEPT_BYTES);
  await queueMessages(
    tx,
    rejections.map(({ bytes, ...rejection }) => ({
      topic: errorTopic,
      key: rejection.id,
      value: JSON.stringify({ ...rejectionJson(rejection), truncated: bytes > KEPT_BYTES }),
    })),
  );
}
