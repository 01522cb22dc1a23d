import { expect, test } from 'vitest';
import { fileOf, jsonLines, newHome } from '../support/cli.ts';
import { FLU, ownServers } from './fixtures.ts';
import { makeCertificates, secureChroma, securePostgres, secureTemporal } from './proxies.ts';

const API_KEY = 'temporal-secret';
const TOKEN = 'chroma-secret';

/** Variables that reach all three servers through TLS, with a private CA. */
async function secured(temporalAsksFor: 'key' | 'certificate'): Promise<Record<string, string>> {
  const plain = await ownServers();
  const certificates = makeCertificates();
  const postgres = await securePostgres(plain.TOCSIN_POSTGRES_URL, certificates);
  postgres.search = `sslmode=verify-full&sslrootcert=${certificates.ca}`;
  const apiKey = temporalAsksFor === 'key' ? API_KEY : undefined;
  return {
    ...plain,
    TOCSIN_POSTGRES_URL: postgres.href,
    TOCSIN_CHROMA_URL: await secureChroma(plain.TOCSIN_CHROMA_URL, certificates, TOKEN),
    TOCSIN_CHROMA_TOKEN: TOKEN,
    NODE_EXTRA_CA_CERTS: certificates.ca,
    TOCSIN_TEMPORAL_ADDRESS: await secureTemporal(plain.TOCSIN_TEMPORAL_ADDRESS, certificates, apiKey),
    TOCSIN_TEMPORAL_TLS_CA: certificates.ca,
    ...(apiKey
      ? { TOCSIN_TEMPORAL_API_KEY: apiKey }
      : { TOCSIN_TEMPORAL_TLS_CERT: certificates.cert, TOCSIN_TEMPORAL_TLS_KEY: certificates.key }),
  };
}

/** The checks that `doctor` fails, by server. */
async function failedChecks(env: Record<string, string>): Promise<Record<string, string>> {
  const { status, stdout } = await newHome(env).run('doctor', '--json');
  expect(status).toBe(1);
  const failed = jsonLines(stdout).filter(({ ok }) => !ok);
  return Object.fromEntries(failed.map(({ name, detail, cure }) => [name, `${detail} | ${cure}`]));
}

test.each(['key', 'certificate'] as const)('ingests through TLS, when Temporal asks for a %s', async (credential) => {
  const tocsin = newHome(await secured(credential));
  expect(await tocsin.json('ingest', fileOf([FLU]))).toMatchObject([{ read: 1, indexed: 1 }]);
  expect(await tocsin.json('status')).toMatchObject([{ vectors: 1, problems: [] }]);
});

test('a wrong key or password is reported with a fix, and never printed', async () => {
  const env = await secured('key');
  const postgres = new URL(env.TOCSIN_POSTGRES_URL);
  postgres.password = 'mistaken';
  const wrong = { TOCSIN_TEMPORAL_API_KEY: 'mistaken', TOCSIN_CHROMA_TOKEN: 'mistaken' };
  const found = await failedChecks({ ...env, ...wrong, TOCSIN_POSTGRES_URL: postgres.href });
  expect(found).toEqual({
    Postgres: expect.stringMatching(/password authentication failed.* \| .*--postgres-url/),
    Temporal: expect.stringMatching(/denied access \| Check --temporal-api-key/),
    Chroma: expect.stringMatching(/denied access \| Check --chroma-token/),
  });
  expect(JSON.stringify(found)).not.toContain('mistaken');

  for (const [variable, message] of [
    ['TOCSIN_TEMPORAL_API_KEY', /^Temporal at \S+ denied access\. Check --temporal-api-key.*\n$/],
    ['TOCSIN_CHROMA_TOKEN', /^Chroma denied access\. Check --chroma-token.*\n$/],
  ] as const) {
    const ended = await newHome({ ...env, [variable]: 'mistaken' }).run('status');
    expect(ended).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  }
});

test('a certificate from an unknown CA is rejected, and not mistaken for an outage', async () => {
  const env = await secured('key');
  const untrusting = {
    TOCSIN_POSTGRES_URL: env.TOCSIN_POSTGRES_URL.replace(/&sslrootcert=.*/, ''),
    TOCSIN_TEMPORAL_TLS_CA: '',
    NODE_EXTRA_CA_CERTS: '',
  };
  expect(await failedChecks({ ...env, ...untrusting })).toEqual({
    Postgres: expect.stringMatching(/certificate.* \| .*--postgres-url/),
    Temporal: expect.stringMatching(/certificate.* \| .*--temporal-tls-ca/),
    Chroma: expect.stringMatching(/TLS with Chroma failed.* \| .*NODE_EXTRA_CA_CERTS/),
  });
});

test('a Temporal server that requires a client certificate is unreachable without one', async () => {
  const env = { ...(await secured('certificate')), TOCSIN_TEMPORAL_TLS_CERT: '', TOCSIN_TEMPORAL_TLS_KEY: '' };
  expect(Object.keys(await failedChecks(env))).toEqual(['Temporal']);
});
