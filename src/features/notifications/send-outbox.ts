import type { Context } from '../../platform/context.ts';
import { lock, transaction } from '../../platform/postgres/database.ts';
import { retryDuringOutage } from '../../platform/retry.ts';
import { lastSentMetrics, queueMessages, takeMessages } from './outbox.ts';

/** Sends at least once and in order: one sender runs at a time, and a message is removed only after the log has it. */
export async function sendQueuedMessages({ db, log, report }: Context, topic: string): Promise<void> {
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
      // This sender lost its lock, so its metrics may have been appended after newer ones. Resend the current values.
      const resend = (): Promise<void> =>
        transaction(db, async (tx) => {
          await lock(tx, 'watch');
          await queueMessages(tx, await lastSentMetrics(tx, topic, sent));
        });
      if (sent.length > 0) await retryDuringOutage(resend, { report, waitForSpace: true });
      throw error;
    }
    if (sent.length === 0) return;
  }
}
