import type { Status } from '../../domain/results.ts';
import type { Queryable } from '../../platform/postgres/database.ts';
import { queuedDeliveries } from './webhook-queue.ts';
import { webhookId } from './webhooks.ts';

const MAX_LISTED = 100;

/** Reports every delivery that is not on its way. `urls` are the webhooks in use. */
export async function deliveryStatus(
  db: Queryable,
  urls: string[] = [],
): Promise<Pick<Status, 'problems' | 'failed_deliveries'>> {
  const inUse = urls.map(webhookId);
  const queued = await queuedDeliveries(db);
  const setAside = queued.flatMap(({ key, error, set_aside_at }) =>
    set_aside_at ? [{ id: key, cause: error ?? '', failed_at: set_aside_at.toISOString() }] : [],
  );
  const waiting = queued.filter(({ set_aside_at }) => !set_aside_at);
  const orphaned = waiting.filter(({ webhook }) => !inUse.includes(webhook));
  const problems = [...new Set(waiting.flatMap(({ error }) => error ?? []))];
  if (setAside.length > 0) {
    problems.push(
      `Webhook deliveries that were set aside: ${setAside.length}. ${setAside.at(-1)?.cause} ` +
        'Fix the webhook, then run "tocsin retry", or drop them with "tocsin retry --discard-deliveries".',
    );
  }
  if (orphaned.length > 0) {
    problems.push(
      `Deliveries that wait for a webhook which is not in the settings: ${orphaned.length}. ` +
        'Add it to --webhooks again, or drop them with "tocsin retry --discard-deliveries".',
    );
  }
  return { problems, failed_deliveries: setAside.slice(-MAX_LISTED) };
}
