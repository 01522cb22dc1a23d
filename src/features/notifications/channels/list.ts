import type { SharedSettings } from '../../../platform/postgres/shared-settings.ts';
import type { Channel } from './channel.ts';
import { EMAIL_CHANNEL, emailChannel } from './email.ts';
import { type BodyOf, webhookChannel, webhookId } from './webhook.ts';

export function channelsOf<Event>(settings: SharedSettings, bodyOf: BodyOf<Event>): Channel[] {
  const { webhooks = [], webhookSecret = '', smtpUrl } = settings;
  return [
    ...webhooks.map((url) => webhookChannel(url, webhookSecret, bodyOf)),
    ...(smtpUrl ? [emailChannel(smtpUrl, settings)] : []),
  ];
}

export function channelIds({ webhooks = [], smtpUrl }: SharedSettings): string[] {
  return [...webhooks.map(webhookId), ...(smtpUrl ? [EMAIL_CHANNEL] : [])];
}
