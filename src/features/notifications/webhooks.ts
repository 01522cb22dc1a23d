import { createHash, createHmac } from 'node:crypto';
import { messageOf } from '../../domain/errors.ts';
import { cutText } from '../../domain/records/text.ts';
import type { Context } from '../../platform/context.ts';
import { describeAlert } from '../alerts/describe.ts';
import { alertRecordIds } from '../alerts/queries.ts';
import { getRecords } from '../records/read-records.ts';
import { claimDelivery, type Delivery, delayDelivery, endDelivery } from './webhook-queue.ts';

const TIMEOUT_MS = 10_000;
const LONGEST_WAIT_S = 3600;
const HEADINGS = { raised: 'Alert', grew: 'Alert has grown', withdrawn: 'Alert withdrawn' };

export function webhookId(url: string): string {
  return createHash('sha256').update(url).digest('hex').slice(0, 16);
}

/** Sends each webhook what is due, in order. One that fails waits, and holds up no other. */
export async function deliverWebhooks(context: Context): Promise<void> {
  const { db, settings } = context;
  await Promise.all(
    (settings.webhooks ?? []).map(async (url) => {
      for (let next = await claimDelivery(db, webhookId(url)); next; next = await claimDelivery(db, webhookId(url))) {
        const failure = await post(url, settings.webhookSecret ?? '', next.key, await bodyOf(context, next));
        if (!failure) await endDelivery(db, next.id);
        else {
          const seconds = Math.min(LONGEST_WAIT_S, Math.max(failure.retryAfter, 2 ** next.attempts));
          // Only the host: the rest of a webhook's address is its secret.
          return delayDelivery(db, next.id, seconds, `The webhook at ${new URL(url).host} fails: ${failure.cause}.`);
        }
      }
    }),
  );
}

/** In Slack, these three characters make mentions and links, whether or not the text is taken for markup. */
function forSlack(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

async function bodyOf({ db }: Context, { event: { event, alert } }: Delivery): Promise<string> {
  const posts = event === 'withdrawn' ? [] : await getRecords(db, (await alertRecordIds(db, alert.id)).slice(0, 3));
  const quotes = posts.filter(({ text }) => text).map(({ text }) => `“${cutText(text.replace(/\s+/g, ' '), 200)}”`);
  const text = [`${HEADINGS[event]}: ${alert.title}`, describeAlert(alert), ...quotes].join('\n');
  return JSON.stringify({
    text: forSlack(text),
    mrkdwn: false,
    parse: 'none',
    unfurl_links: false,
    unfurl_media: false,
    event,
    alert,
  });
}

/** Signed as the Standard Webhooks specification has it. */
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
