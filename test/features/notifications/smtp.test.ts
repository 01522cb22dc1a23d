import { expect, test } from 'vitest';
import { parseAddress } from '../../../src/domain/email.ts';
import { emailChannel, smtpOptions } from '../../../src/features/notifications/channels/email.ts';
import { composeEmail } from '../../../src/features/notifications/compose-email.ts';
import { loadSettings } from '../../../src/settings.ts';
import { tempFolder } from '../../support/fixtures.ts';
import { serveMail, smtpError } from '../../support/mail.ts';

const PASSWORD = 'p@ss/w#rd';
const LOGIN = `ana:${encodeURIComponent(PASSWORD)}`;
const emailFrom = 'Tocsin, Health <tocsin@example.org>';

const onAuth = ({ username, password }, _session, done) =>
  password === PASSWORD ? done(null, { user: username }) : done(smtpError(535, `Wrong: ${password}`));

function send(url, smtpTlsCa = undefined, content = { subject: 'Hello', blocks: [] }) {
  const message = { key: 'key', recipient: 'bo@example.org', event: composeEmail(content, emailFrom) };
  return emailChannel(url, { emailFrom, smtpTlsCa }).send(message);
}

test.each(['smtp', 'smtps'])('%s with TLS and a password, and only with a trusted certificate', async (scheme) => {
  const { ca, ...mail } = await serveMail({ secure: scheme === 'smtps', authOptional: false, onAuth });
  const url = (login) => `${scheme}://${login}@127.0.0.1:${mail.port}?requireTLS=true&tls.servername=localhost`;
  expect(await send(url(LOGIN))).toMatchObject({ permanent: false, error: expect.stringContaining('certificate') });
  const refused = await send(url('ana:wrong-secret'), ca);
  expect(refused).toMatchObject({ permanent: false, error: expect.stringContaining('535 Wrong: ***') });
  expect(await send(url('').replace('@', ''), ca)).toMatchObject({
    permanent: false,
    error: expect.stringContaining('530'),
  });
  expect(await send(url(LOGIN), ca)).toBeUndefined();
  expect(mail.accepted).toMatchObject([
    { secure: true, user: 'ana', from: { value: [{ name: 'Tocsin, Health', address: 'tocsin@example.org' }] } },
  ]);
});

test('a password is sent unencrypted only to loopback', async () => {
  expect(smtpOptions(`smtp://${LOGIN}@mail.example.org?requireTLS=false&ignoreTLS=true`)).toMatchObject({
    port: 587,
    requireTLS: true,
    ignoreTLS: false,
    tls: { rejectUnauthorized: true },
  });
  const mail = await serveMail({ disabledCommands: ['STARTTLS'], allowInsecureAuth: true, onAuth });
  const url = `smtp://${LOGIN}@127.0.0.1:${mail.port}`;
  expect(await send(`${url}?requireTLS=true`)).toMatchObject({
    permanent: false,
    error: expect.stringContaining('STARTTLS'),
  });
  expect(await send(url)).toBeUndefined();
  expect(mail.accepted).toMatchObject([{ secure: false, user: 'ana' }]);
});

test("a user's text stays text in the headers and the HTML", async () => {
  const mail = await serveMail();
  const name = 'Gripe é\r\nBcc: eve@example.org\r\n\r\n<img src=x> =?utf-8?q?hidden?=';
  await send(mail.url, undefined, {
    subject: name,
    blocks: [{ heading: name }, { items: [{ label: name, text: name }] }],
  });
  const [{ subject, recipients, headers, html }] = mail.accepted;
  expect(subject).toBe('Gripe é Bcc: eve@example.org <img src=x> = ?utf-8?q?hidden?=');
  expect([recipients, headers.has('bcc')]).toEqual([['bo@example.org'], false]);
  expect(html).not.toContain('<img');
});

test.each(['a@example.org\r\nBcc: e@example.org', 'a@example.org,e@example.org', 'A <a@example.org>', 'ana', 'a@b..c'])(
  '%j is refused as an address',
  (address) => expect(() => parseAddress(address)).toThrow('is not an email address'),
);

test.each([
  [{ smtpUrl: 'smtp://ana:secret@127.0.0.1' }, /^--smtp-url needs --email-from/],
  [{ smtpUrl: 'http://ana:secret@127.0.0.1', emailFrom }, /^--smtp-url must look like/],
  [{ smtpUrl: 'smtp://ana:secret%@127.0.0.1', emailFrom }, /percent-encoded/],
  [{ smtpUrl: 'smtp://ana:secret@127.0.0.1?debug=true', emailFrom }, /no options but/],
  [{ emailFrom: 'A\r\nBcc: e@example.org <a@example.org>' }, /^--email-from must look like/],
  [{ briefWeekday: 'someday' }, /day of the week/],
])('the settings %j are refused', async (flags, message) => {
  const error = await loadSettings({ home: tempFolder(), ...flags }, {}).catch((thrown) => thrown);
  expect(error.message).toMatch(message);
  expect(error.message).not.toContain('secret');
});
