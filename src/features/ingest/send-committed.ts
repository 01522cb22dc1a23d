import { messageOf, TocsinError } from '../../domain/errors.ts';
import type { Context } from '../../platform/context.ts';
import { outageOf } from '../../platform/outages.ts';
import { lock, transaction } from '../../platform/postgres/database.ts';
import { trackFailure } from '../notices/index.ts';
import { sendQueuedMessages, waitingTopics } from '../notifications/index.ts';
import { logNamed } from './follow.ts';
import { committedOffsets } from './ledger/partitions.ts';

/** Publishes committed work to the logs: first the outgoing messages, then these partitions' offsets. */
export async function sendCommitted(context: Context, partitionIds: number[]): Promise<void> {
  const { db } = context;
  const failures: string[] = [];
  // A failure on one topic must not hold up the other topics or the offsets.
  async function attempt(key: string, summary: string, work: () => Promise<void>): Promise<void> {
    await trackFailure(db, key, summary, work).catch((error: unknown) => {
      if (outageOf(error)) throw error;
      failures.push(`${summary}: ${messageOf(error)}`);
    });
  }
  for (const topic of await waitingTopics(db)) {
    await attempt(`outbox/${topic}`, `Can't send the outbox to ${topic}`, () => sendQueuedMessages(context, topic));
  }
  if (partitionIds.length > 0)
    await attempt('offsets', "Can't set the group's offsets", () => mirrorOffsets(context, partitionIds));
  if (failures.length > 0) throw new TocsinError(failures.join('\n'));
}

async function mirrorOffsets(context: Context, partitionIds: number[]): Promise<void> {
  await transaction(context.db, async (tx) => {
    // Kafka keeps the last offset that it receives, even a lower one, so only one sender may run at a time.
    await lock(tx, 'mirror');
    const offsets = await committedOffsets(tx, partitionIds);
    for (const name of new Set(offsets.map(({ log }) => log))) {
      await logNamed(context, name)?.mirror(offsets.filter(({ log }) => log === name));
    }
  });
}
