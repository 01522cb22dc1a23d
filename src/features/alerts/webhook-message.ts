import { truncateText } from '../../domain/records/text.ts';
import type { Context } from '../../platform/context.ts';
import { sharedSettings } from '../../platform/postgres/shared-settings.ts';
import { deliverWebhooks } from '../notifications/index.ts';
import { getRecords } from '../records/index.ts';
import { describeAlert } from './describe.ts';
import type { Alert } from './queries.ts';
import { alertRecordIds } from './queries.ts';

export interface AlertEvent {
  event: 'raised' | 'grew' | 'withdrawn';
  alert: Alert;
}

const HEADINGS = { raised: 'Alert', grew: 'Alert has grown', withdrawn: 'Alert withdrawn' };

/** Slack uses these three characters for mentions and links, even when markup is turned off. */
function escapeForSlack(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

async function bodyOf({ db }: Context, { event, alert }: AlertEvent): Promise<string> {
  const posts = event === 'withdrawn' ? [] : await getRecords(db, (await alertRecordIds(db, alert.id)).slice(0, 3));
  const quotes = posts
    .filter(({ text }) => text)
    .map(({ text }) => `“${truncateText(text.replace(/\s+/g, ' '), 200)}”`);
  const text = [`${HEADINGS[event]}: ${alert.title}`, describeAlert(alert), ...quotes].join('\n');
  return JSON.stringify({
    text: escapeForSlack(text),
    mrkdwn: false,
    parse: 'none',
    unfurl_links: false,
    unfurl_media: false,
    event,
    alert,
  });
}

/** Sends each webhook the alerts that are due. */
export async function deliverAlerts(context: Context): Promise<void> {
  return deliverWebhooks(context, await sharedSettings(context), (event: AlertEvent) => bodyOf(context, event));
}
