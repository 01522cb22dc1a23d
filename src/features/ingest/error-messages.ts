import type { Transaction } from '../../platform/postgres/database.ts';
import type { Outgoing } from '../notifications/index.ts';
import { batchRejections, rejectionJson } from '../records/index.ts';

/** Small enough for Kafka's default size limit, even when a message holds it both as escaped text and as base64. */
const KEPT_BYTES = 64 * 1024;

/** Builds a message to the topic `to` for each of the batch's rejections, optionally only for the topics in `from`. */
export async function errorMessages(
  tx: Transaction,
  batchId: number,
  to: string,
  from: string[] | null = null,
): Promise<Outgoing[]> {
  return (await batchRejections(tx, batchId, KEPT_BYTES))
    .filter(({ topic }) => from?.includes(topic) ?? true)
    .map(({ bytes, ...rejection }) => ({
      topic: to,
      key: rejection.id,
      value: JSON.stringify({ ...rejectionJson(rejection), truncated: bytes > KEPT_BYTES }),
    }));
}
