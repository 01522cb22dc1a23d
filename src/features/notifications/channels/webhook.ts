import { createHash, createHmac } from 'node:crypto';
import { messageOf } from '../../domain/errors.ts';
import type { Context } from '../../platform/context.ts';
import type { Settings } from '../../platform/settings/schema.ts';
import { claimDelivery, delayDelivery, endDelivery, setDeliveryAside } from './webhook-queue.ts';

const TIMEOUT_MS = 10_000;
const LONGEST_WAIT_S = 3600;
const RETRY_FOR_MS = 3 * 86_400_000;
/** Request timeout, too early, and too many requests. */
const TEMPORARY_STATUSES = [408, 425, 429];

export function webhookId(url: string): string {
  return createHash('sha256').update(url).digest('hex').slice(0, 16);
}

interface DeliveryFailure {
  cause: string;
  /** The same request would be refused again. */
  permanent: boolean;
  retryAfter: number;
}

/** Sends each webhook its due deliveries, in order. A failing webhook backs off without delaying the others. */
export async function deliverWebhooks<Event>(
  { db, report }: Context,
  { webhooks = [], webhookSecret = '' }: Pick<Settings, 'webhooks' | 'webhookSecret'>,
  bodyOf: (event: Event) => Promise<string>,
): Promise<void> {
  async function deliverTo(url: string): Promise<void> {
    for (let next = await claimDelivery(db, webhookId(url)); next; next = await claimDelivery(db, webhookId(url))) {
      const failure = await post(url, webhookSecret, next.key, await bodyOf(next.event as Event));
      if (!failure) {
        await endDelivery(db, next.id);
        continue;
      }
      // Show only the host, because the rest of a webhook's URL is secret.
      const error = `The webhook at ${new URL(url).host} fails: ${failure.cause}.`;
      if (!failure.permanent && Date.now() - +next.created_at < RETRY_FOR_MS) {
        const others = Math.min(LONGEST_WAIT_S, failure.retryAfter);
        if (next.attempts === 1) report(`${error} The delivery ${next.key} will be retried.`);
        return delayDelivery(
          db,
          next.id,
          { own: Math.min(LONGEST_WAIT_S, Math.max(others, 2 ** next.attempts)), others },
          error,
        );
      }
      await setDeliveryAside(db, next.id, error);
      report(`${error} The delivery ${next.key} was set aside. "tocsin retry" sends it again.`);
    }
  }
  await Promise.all(webhooks.map(deliverTo));
}

/** Sends a request signed according to the Standard Webhooks specification. */
async function post(url: string, secret: string, id: string, body: string): Promise<DeliveryFailure | undefined> {
  const timestamp = String(Math.floor(Date.now() / 1000));
  const key = secret.startsWith('whsec_') ? Buffer.from(secret.slice(6), 'base64') : secret;
  const signature = createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64');
  try {
    const response = await fetch(url, {
      method: 'POST',
      headers: {
        'content-type': 'application/json',
        'webhook-id': id,
        'webhook-timestamp': timestamp,
        'webhook-signature': `v1,${signature}`,
      },
      body,
      redirect: 'manual',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    await response.body?.cancel();
    return response.ok
      ? undefined
      : {
          cause: `HTTP ${response.status}`,
          permanent: response.status < 500 && !TEMPORARY_STATUSES.includes(response.status),
          retryAfter: Number(response.headers.get('retry-after')) || 0,
        };
  } catch (error) {
    return {
      cause: messageOf((error as Error).cause ?? error).replaceAll(url, 'its address'),
      permanent: false,
      retryAfter: 0,
    };
  }
}
