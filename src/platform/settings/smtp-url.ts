/** Those of nodemailer's URL options that can't log a password or send it unencrypted, with their allowed values. */
const OPTIONS = new Map([
  ['name', /^[\w.-]+$/],
  ['requireTLS', /^(true|false)$/],
  ['ignoreTLS', /^(true|false)$/],
  ['tls.servername', /^[\w.-]+$/],
  ['tls.rejectUnauthorized', /^(true|false)$/],
]);

export const SMTP_URL_RULE =
  'must look like smtp://user:password@host:587 or smtps://user:password@host:465, with any of / ? # % in the password ' +
  `percent-encoded, and no options but ${[...OPTIONS.keys()].join(', ')}`;

export function isSmtpUrl(text: string): boolean {
  try {
    const { protocol, hostname, username, password, pathname, hash, searchParams } = new URL(text);
    return (
      /^smtps?:$/.test(protocol) &&
      hostname !== '' &&
      ['', '/'].includes(pathname + hash) &&
      Boolean(decodeURIComponent(username)) === Boolean(decodeURIComponent(password)) &&
      [...searchParams].every(([name, value]) => OPTIONS.get(name)?.test(value))
    );
  } catch {
    return false;
  }
}
