import type { SMTPTransportOptions } from 'nodemailer/lib/smtp-transport';
import { parseSender } from '../../../domain/email.ts';
import { messageOf } from '../../../domain/errors.ts';
import { truncateText } from '../../../domain/records/text.ts';
import { isLoopback } from '../../../platform/settings/address.ts';
import type { Settings } from '../../../platform/settings/schema.ts';
import { readTls } from '../../../platform/settings/tls.ts';
import type { Email } from '../compose-email.ts';
import type { Channel, DeliveryFailure } from './channel.ts';

export const EMAIL_CHANNEL = 'email';

const CONNECT_TIMEOUT_MS = 10_000;
const REPLY_TIMEOUT_MS = 30_000;
const LOGIN_REQUIRED = 530;
const SHUTTING_DOWN = 421;
/** Spares a server that is down from one attempt for each waiting email. */
const SERVER_PAUSE_S = 10;

export function emailChannel(url: string, settings: Pick<Settings, 'emailFrom' | 'smtpTlsCa'>): Channel {
  return {
    id: EMAIL_CHANNEL,
    async send({ recipient, event }) {
      const { createTransport } = await import('nodemailer');
      try {
        await createTransport(smtpOptions(url, settings.smtpTlsCa)).sendMail({
          ...(event as Email),
          from: parseSender(settings.emailFrom ?? ''),
          to: { name: '', address: recipient },
          // Asks out-of-office responders not to reply.
          headers: { 'Auto-Submitted': 'auto-generated' },
        });
        return undefined;
      } catch (error) {
        return failureOf(error, new URL(url), recipient);
      }
    },
  };
}

/** The URL isn't handed to nodemailer, because its options could then turn off the encryption of a password. */
export function smtpOptions(address: string, caFile?: string): SMTPTransportOptions {
  const url = new URL(address);
  const option = (name: string): string | undefined => url.searchParams.get(name) ?? undefined;
  const host = url.hostname.replace(/^\[|\]$/g, '').toLowerCase();
  const secure = url.protocol === 'smtps:';
  const auth = url.username ? loginOf(url) : undefined;
  const requireTLS = option('requireTLS') === 'true' || (auth !== undefined && !isLoopback(host));
  // A relay on this machine could be used unencrypted, and usually offers a self-signed certificate.
  const isLocalRelay = isLoopback(host) && !secure && !requireTLS && !caFile;
  return {
    ...{ host, port: Number(url.port) || (secure ? 465 : 587), secure, auth, requireTLS, name: option('name') },
    ignoreTLS: !requireTLS && option('ignoreTLS') === 'true',
    tls: {
      ca: readTls(undefined, caFile)?.ca,
      servername: option('tls.servername'),
      rejectUnauthorized: (option('tls.rejectUnauthorized') ?? String(!isLocalRelay)) === 'true',
    },
    dnsTimeout: CONNECT_TIMEOUT_MS,
    connectionTimeout: CONNECT_TIMEOUT_MS,
    greetingTimeout: CONNECT_TIMEOUT_MS,
    socketTimeout: REPLY_TIMEOUT_MS,
  };
}

function loginOf({ username, password }: URL): { user: string; pass: string } {
  return { user: decodeURIComponent(username), pass: decodeURIComponent(password) };
}

function failureOf(error: unknown, url: URL, recipient: string): DeliveryFailure {
  const { command = '', responseCode = 0 } = error as { command?: string; responseCode?: number };
  // A failure to connect or to log in says nothing about the message, whatever its code.
  const isAboutMessage =
    ['MAIL FROM', 'RCPT TO', 'DATA'].includes(command) && ![LOGIN_REQUIRED, SHUTTING_DOWN].includes(responseCode);
  const onlyThisRecipient = isAboutMessage && command !== 'MAIL FROM';
  const cause = truncateText(withoutPassword(messageOf(error), url).replace(/[\s\p{Cc}]+/gu, ' '), 300);
  const what = onlyThisRecipient ? `refuses mail to ${recipient}` : 'fails';
  return {
    error: `The mail server at ${url.host} ${what}: ${cause.replace(/[. ]+$/, '')}.`,
    permanent: isAboutMessage && responseCode >= 500,
    onlyThisRecipient,
    retryAfter: onlyThisRecipient ? 0 : SERVER_PAUSE_S,
  };
}

/** A server's reply may repeat what it was sent. */
function withoutPassword(text: string, url: URL): string {
  const { user, pass } = loginOf(url);
  if (!pass) return text;
  const encoded = [`\0${user}\0${pass}`, pass].map((each) => Buffer.from(each).toString('base64'));
  return [...encoded, pass].reduce((rest, secret) => rest.replaceAll(secret, '***'), text);
}
