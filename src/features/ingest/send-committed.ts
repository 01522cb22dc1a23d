import { messageOf, TocsinError } from '../../domain/errors.ts';
import type { Context } from '../../platform/context.ts';
import { outageOf } from '../../platform/outages.ts';
import { lock, transaction } from '../../platform/postgres/database.ts';
import { sendQueuedMessages, waitingTopics } from '../notifications/index.ts';
import { logNamed } from './follow.ts';
import { committedOffsets } from './ledger/partitions.ts';

/** Tells the logs what is committed: first the outgoing messages, then these partitions' offsets. */
export async function sendCommitted(context: Context, partitionIds: number[]): Promise<void> {
  const refusals: string[] = [];
  // One topic that is refused must not hold up the others, or the offsets.
  const noteRefusal = (doing: string) => (error: unknown) => {
    if (outageOf(error)) throw error;
    refusals.push(`Can't ${doing}: ${messageOf(error)}`);
  };
  for (const topic of await waitingTopics(context.db)) {
    await sendQueuedMessages(context, topic).catch(noteRefusal(`send the outbox to ${topic}`));
  }
  await mirrorOffsets(context, partitionIds).catch(noteRefusal("set the group's offsets"));
  if (refusals.length > 0) throw new TocsinError(refusals.join('\n'));
}

async function mirrorOffsets(context: Context, partitionIds: number[]): Promise<void> {
  if (partitionIds.length === 0) return;
  await transaction(context.db, async (tx) => {
    // Kafka takes the last offset that it is sent, even a lower one.
    await lock(tx, 'mirror');
    const offsets = await committedOffsets(tx, partitionIds);
    for (const name of new Set(offsets.map(({ log }) => log))) {
      await logNamed(context, name)?.mirror(offsets.filter(({ log }) => log === name));
    }
  });
}
