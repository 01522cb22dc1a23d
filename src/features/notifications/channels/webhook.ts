import { createHash, createHmac } from 'node:crypto';
import { messageOf } from '../../../domain/errors.ts';
import type { Channel, DeliveryFailure } from './channel.ts';

const TIMEOUT_MS = 10_000;
/** Request timeout, too early, and too many requests. */
const TEMPORARY_STATUSES = [408, 425, 429];

export function webhookId(url: string): string {
  return createHash('sha256').update(url).digest('hex').slice(0, 16);
}

/** A body is made when it is sent, so that the outbox holds no post. */
export type BodyOf<Event> = (event: Event) => Promise<string>;

export function webhookChannel<Event>(url: string, secret: string, bodyOf: BodyOf<Event>): Channel {
  return { id: webhookId(url), send: async ({ key, event }) => post(url, secret, key, await bodyOf(event as Event)) };
}

/** Sends a request signed according to the Standard Webhooks specification. */
async function post(url: string, secret: string, id: string, body: string): Promise<DeliveryFailure | undefined> {
  const timestamp = String(Math.floor(Date.now() / 1000));
  const key = secret.startsWith('whsec_') ? Buffer.from(secret.slice(6), 'base64') : secret;
  const signature = createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64');
  // Show only the host, because the rest of a webhook's URL is secret.
  const failure = (cause: string, permanent = false, retryAfter = 0): DeliveryFailure => ({
    error: `The webhook at ${new URL(url).host} fails: ${cause}.`,
    permanent,
    onlyThisRecipient: false,
    retryAfter,
  });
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
    if (response.ok) return undefined;
    const permanent = response.status < 500 && !TEMPORARY_STATUSES.includes(response.status);
    return failure(`HTTP ${response.status}`, permanent, Number(response.headers.get('retry-after')) || 0);
  } catch (error) {
    return failure(messageOf((error as Error).cause ?? error).replaceAll(url, 'its address'));
  }
}
