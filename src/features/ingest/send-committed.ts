import { messageOf, TocsinError } from '../../domain/errors.ts';
import type { Context } from '../../platform/context.ts';
import { outageOf } from '../../platform/outages.ts';
import { lock, transaction } from '../../platform/postgres/database.ts';
import { sendQueuedMessages, waitingTopics } from '../notifications/index.ts';
import { logNamed } from './follow.ts';
import { committedOffsets } from './ledger/partitions.ts';

/** Publishes committed work to the logs: first the outgoing messages, then these partitions' offsets. */
export async function sendCommitted(context: Context, partitionIds: number[]): Promise<void> {
  const failures: string[] = [];
  // A failure on one topic must not hold up the other topics or the offsets.
  const recordFailure = (action: string) => (error: unknown) => {
    if (outageOf(error)) throw error;
    failures.push(`Can't ${action}: ${messageOf(error)}`);
  };
  for (const topic of await waitingTopics(context.db)) {
    await sendQueuedMessages(context, topic).catch(recordFailure(`send the outbox to ${topic}`));
  }
  await mirrorOffsets(context, partitionIds).catch(recordFailure("set the group's offsets"));
  if (failures.length > 0) throw new TocsinError(failures.join('\n'));
}

async function mirrorOffsets(context: Context, partitionIds: number[]): Promise<void> {
  if (partitionIds.length === 0) return;
  await transaction(context.db, async (tx) => {
    // Kafka keeps the last offset that it receives, even a lower one, so only one sender may run at a time.
    await lock(tx, 'mirror');
    const offsets = await committedOffsets(tx, partitionIds);
    for (const name of new Set(offsets.map(({ log }) => log))) {
      await logNamed(context, name)?.mirror(offsets.filter(({ log }) => log === name));
    }
  });
}
