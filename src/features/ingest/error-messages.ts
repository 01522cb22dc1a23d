import type { Transaction } from '../../platform/postgres/database.ts';
import type { Outgoing } from '../notifications/index.ts';
import { batchRejections, rejectionJson } from '../records/index.ts';

/** Small enough for Kafka's default limit, even as escaped text and again as base64. */
const KEPT_BYTES = 64 * 1024;

/** One message for each of the batch's rejections, or of those from some topics. */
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
