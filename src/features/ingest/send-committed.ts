import { messageOf, TocsinError } from '../../domain/errors.ts';
import type { Context } from '../../platform/context.ts';
import { outageOf } from '../../platform/outages.ts';
import { lock, transaction } from '../../platform/postgres/database.ts';
import { patiently } from '../../platform/retry.ts';
import { queueMessages, takeMessages, waitingTopics } from '../notifications/outbox.ts';
import { lastSentMetrics } from '../watchlists/queries/metrics.ts';
import { logNamed } from './follow.ts';
import { committedOffsets } from './ledger/partitions.ts';

/** Tells the logs what is committed: first the outgoing messages, then these partitions' offsets. */
export async function announce(context: Context, partitionIds: number[]): Promise<void> {
  const refusals: string[] = [];
  // One topic that is refused must not hold up the others, or the offsets.
  const noteRefusal = (doing: string) => (error: unknown) => {
    if (outageOf(error)) throw error;
    refusals.push(`Can't ${doing}: ${messageOf(error)}`);
  };
  for (const topic of await waitingTopics(context.db)) {
    await sendOutbox(context, topic).catch(noteRefusal(`send the outbox to ${topic}`));
  }
  await mirrorOffsets(context, partitionIds).catch(noteRefusal("set the group's offsets"));
  if (refusals.length > 0) throw new TocsinError(refusals.join('\n'));
}

/** At least once, and in order: one sender at a time, and a message leaves the outbox only after the log has it. */
async function sendOutbox({ db, log, report }: Context, topic: string): Promise<void> {
  for (;;) {
    let sent: string[] = [];
    try {
      await transaction(db, async (tx) => {
        await lock(tx, 'outbox');
        const messages = await takeMessages(tx, topic);
        await log.append(
          messages.map(({ key, value }) => ({ topic, key: Buffer.from(key), value: Buffer.from(value) })),
        );
        sent = messages.map(({ key }) => key);
      });
    } catch (error) {
      // This sender lost its turn, so its figures may have landed on top of newer ones: send the current ones again.
      const resend = (): Promise<void> =>
        transaction(db, async (tx) => {
          await lock(tx, 'watch');
          await queueMessages(tx, await lastSentMetrics(tx, topic, sent));
        });
      if (sent.length > 0) await patiently(resend, { report });
      throw error;
    }
    if (sent.length === 0) return;
  }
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
