import { randomUUID } from 'node:crypto';
import { parseSender } from '../../domain/email.ts';
import { TocsinError } from '../../domain/errors.ts';
import type { SharedSettings } from '../../platform/postgres/shared-settings.ts';
import { emailChannel } from './channels/email.ts';
import { webhookChannel } from './channels/webhook.ts';
import { composeEmail } from './compose-email.ts';
import { webhookBody } from './webhook-body.ts';

const TEXT = 'This is a test from Tocsin. It is not about any illness, and needs no action.';
const NO_MAIL_SERVER = 'No mail server is set. Set --smtp-url and --email-from.';

export interface ChannelTest {
  channel: 'webhook' | 'email';
  /** An address, or a webhook's host. */
  to: string;
  ok: boolean;
  error: string | null;
}

/** Sends a test to each webhook and address, past the outbox. With no address, the email goes to its own sender. */
export async function* testChannels(settings: SharedSettings, addresses: string[]): AsyncGenerator<ChannelTest> {
  const { webhooks = [], webhookSecret = '', smtpUrl, emailFrom = '' } = settings;
  const sender = smtpUrl && parseSender(emailFrom)?.address;
  const recipients = addresses.length === 0 && sender ? [sender] : addresses;
  if (webhooks.length + recipients.length === 0)
    throw new TocsinError('There is no channel to test. Set --smtp-url and --email-from, or --webhooks.');
  const key = `test-${randomUUID()}`;
  for (const url of webhooks) {
    const channel = webhookChannel(url, webhookSecret, async (event: object) => webhookBody(TEXT, event));
    const failure = await channel.send({ key, recipient: '', event: { event: 'test' } });
    yield { channel: 'webhook', to: new URL(url).host, ok: !failure, error: failure?.error ?? null };
  }
  // A server that fails is asked only once, since each attempt may wait for a timeout.
  let serverError = smtpUrl ? undefined : NO_MAIL_SERVER;
  for (const recipient of recipients) {
    const event = composeEmail({ subject: 'Test from Tocsin', blocks: [{ text: TEXT }] }, emailFrom);
    const failure =
      smtpUrl && !serverError ? await emailChannel(smtpUrl, settings).send({ key, recipient, event }) : undefined;
    if (failure && !failure.onlyThisRecipient) serverError = failure.error;
    const error = failure?.error ?? serverError ?? null;
    yield { channel: 'email', to: recipient, ok: error === null, error };
  }
}
