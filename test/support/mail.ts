import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { onTestFinished } from 'vitest';
import { makeCertificates } from '../deployment/proxies.ts';

export const smtpError = (responseCode, text) => Object.assign(new Error(text), { responseCode });

/**
 * A real SMTP server on loopback. `offered` has every message that it was sent, and `accepted` those that it took.
 * A test may set `refuse`, by address, and `onMessage`, which can delay or refuse a message.
 */
export async function serveMail(options = {}) {
  const { ca, cert, key } = makeCertificates();
  const mail = { ca, offered: [], accepted: [], refuse: {}, onMessage: async () => undefined, url: '', port: 0 };
  const server = new SMTPServer({
    cert: readFileSync(cert),
    key: readFileSync(key),
    authOptional: true,
    disableReverseLookup: true,
    closeTimeout: 100,
    onRcptTo: ({ address }, _session, done) => done(mail.refuse[address] && smtpError(mail.refuse[address], 'No')),
    async onData(stream, { envelope, secure, user }, done) {
      const recipients = envelope.rcptTo.map(({ address }) => address);
      const message = { ...(await simpleParser(stream)), recipients, secure, user };
      mail.offered.push(message);
      const error = await mail.onMessage();
      if (!error) mail.accepted.push(message);
      done(error);
    },
    ...options,
  });
  // A client that is killed, or that distrusts the certificate, resets its connection.
  server.on('error', () => {});
  const listener = server.listen(0, '127.0.0.1');
  await once(listener, 'listening');
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));
  mail.port = listener.address().port;
  mail.url = `smtp://127.0.0.1:${mail.port}`;
  return mail;
}
