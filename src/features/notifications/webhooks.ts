import { createHash, createHmac } from 'node:crypto';
import { messageOf } from '../../domain/errors.ts';
import type { Context } from '../../platform/context.ts';
import { claimDelivery, delayDelivery, endDelivery } from './webhook-queue.ts';

const TIMEOUT_MS = 10_000;
const LONGEST_WAIT_S = 3600;

export function webhookId(url: string): string {
  return createHash('sha256').update(url).digest('hex').slice(0, 16);
}

/** Sends each webhook its due deliveries, in order. A failing webhook backs off without delaying the others. */
export async function deliverWebhooks<Event>(
  { db, settings }: Context,
  bodyOf: (event: Event) => Promise<string>,
): Promise<void> {
  await Promise.all(
    (settings.webhooks ?? []).map(async (url) => {
      for (let next = await claimDelivery(db, webhookId(url)); next; next = await claimDelivery(db, webhookId(url))) {
        const failure = await post(url, settings.webhookSecret ?? '', next.key, await bodyOf(next.event as Event));
        if (!failure) await endDelivery(db, next.id);
        else {
          const seconds = Math.min(LONGEST_WAIT_S, Math.max(failure.retryAfter, 2 ** next.attempts));
          // Show only the host, because the rest of a webhook's URL is secret.
          return delayDelivery(db, next.id, seconds, `The webhook at ${new URL(url).host} fails: ${failure.cause}.`);
        }
      }
    }),
  );
}

/** Sends a request signed according to the Standard Webhooks specification. */
async function post(
  url: string,
  secret: string,
  id: string,
  body: string,
): Promise<{ cause: string; retryAfter: number } | undefined> {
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
      : { cause: `HTTP ${response.status}`, retryAfter: Number(response.headers.get('retry-after')) || 0 };
  } catch (error) {
    return { cause: messageOf((error as Error).cause ?? error).replaceAll(url, 'its address'), retryAfter: 0 };
  }
}
