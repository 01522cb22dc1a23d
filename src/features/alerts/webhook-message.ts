import { truncateText } from '../../domain/records/text.ts';
import type { Context } from '../../platform/context.ts';
import { webhookBody } from '../notifications/index.ts';
import { getRecords } from '../records/index.ts';
import { describeAlert } from './describe.ts';
import type { Alert } from './queries.ts';
import { alertRecordIds } from './queries.ts';

export interface AlertEvent {
  event: 'raised' | 'grew' | 'withdrawn';
  alert: Alert;
}

const HEADINGS = { raised: 'Alert', grew: 'Alert has grown', withdrawn: 'Alert withdrawn' };

export async function alertMessage({ db }: Context, { event, alert }: AlertEvent): Promise<string> {
  const posts = event === 'withdrawn' ? [] : await getRecords(db, (await alertRecordIds(db, alert.id)).slice(0, 3));
  const quotes = posts
    .filter(({ text }) => text)
    .map(({ text }) => `“${truncateText(text.replace(/\s+/g, ' '), 200)}”`);
  const text = [`${HEADINGS[event]}: ${alert.title}`, describeAlert(alert), ...quotes].join('\n');
  return webhookBody(text, { event, alert });
}
