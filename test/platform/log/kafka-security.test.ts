import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { runTool } from '../../../src/platform/embedded/run-tool.ts';
import type { KafkaOptions } from '../../../src/platform/log/kafka/index.ts';
import { type Broker, hasKafka, startBroker } from '../../support/kafka.ts';
import { uniqueName } from '../../support/store.ts';
import { openLog } from './clients.ts';
import { rangeOf, readAll, texts } from './contract.ts';

const PASSWORD = 'sesame-4711';
const MODULES = 'org.apache.kafka.common.security';

async function selfSigned(folder: string, name: string) {
  const key = `-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout ${name}.key`;
  const subject = `-subj /CN=${name} -addext subjectAltName=IP:127.0.0.1`;
  await runTool('openssl', `req -x509 -days 2 ${key} ${subject} -out ${name}.crt`.split(' '), folder);
  const read = (extension: string) => readFileSync(join(folder, `${name}.${extension}`), 'utf8');
  return { cert: read('crt'), key: read('key') };
}

function login(mechanism: NonNullable<KafkaOptions['sasl']>['mechanism'], password = PASSWORD, username = 'tocsin') {
  return { sasl: { mechanism, username, password } };
}

describe.skipIf(!hasKafka)('the Kafka log on a secured broker', () => {
  let folder: string;
  let broker: Broker;
  let ca: string;
  let client: { cert: string; key: string };
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'tocsin-'));
    const server = await selfSigned(folder, 'broker');
    ca = server.cert;
    client = await selfSigned(folder, 'client');
    writeFileSync(join(folder, 'broker.pem'), server.key + server.cert);
    const users = `user_tocsin="${PASSWORD}" user_guest="${PASSWORD}"`;
    broker = await startBroker({
      listeners: { TLS: 'SSL', MUTUAL: 'SSL', LOGIN: 'SASL_PLAINTEXT', BOTH: 'SASL_SSL' },
      format: [256, 512].flatMap((bits) => ['--add-scram', `SCRAM-SHA-${bits}=[name=tocsin,password=${PASSWORD}]`]),
      properties: {
        'ssl.keystore.type': 'PEM',
        'ssl.keystore.location': join(folder, 'broker.pem'),
        'listener.name.mutual.ssl.truststore.type': 'PEM',
        'listener.name.mutual.ssl.truststore.location': join(folder, 'client.crt'),
        'listener.name.mutual.ssl.client.auth': 'required',
        'listener.name.login.sasl.enabled.mechanisms': 'PLAIN',
        'listener.name.login.plain.sasl.jaas.config': `${MODULES}.plain.PlainLoginModule required ${users};`,
        'listener.name.both.sasl.enabled.mechanisms': 'SCRAM-SHA-256,SCRAM-SHA-512',
        'listener.name.both.scram-sha-256.sasl.jaas.config': `${MODULES}.scram.ScramLoginModule required;`,
        'listener.name.both.scram-sha-512.sasl.jaas.config': `${MODULES}.scram.ScramLoginModule required;`,
        'authorizer.class.name': 'org.apache.kafka.metadata.authorizer.StandardAuthorizer',
        'super.users': 'User:ANONYMOUS;User:tocsin;User:CN=client',
      },
    });
  });
  afterAll(async () => {
    await broker?.stop();
    rmSync(folder, { recursive: true, force: true });
  });

  it.each([
    ['TLS', 'TLS', () => ({ tls: { ca } })],
    ['a client certificate', 'MUTUAL', () => ({ tls: { ca, ...client } })],
    ['PLAIN', 'LOGIN', () => login('plain')],
    ['SCRAM-SHA-256', 'BOTH', () => ({ tls: { ca }, ...login('scram-sha-256') })],
    ['SCRAM-SHA-512', 'BOTH', () => ({ tls: { ca }, ...login('scram-sha-512') })],
  ])('writes, reads and commits with %s', async (_, listener, options) => {
    const [log, topic] = [openLog(broker.listeners[listener], options()), uniqueName()];
    await Promise.all([log.append(texts(topic, ['a'])), log.append(texts(topic, ['a']))]);
    await log.mirror([{ topic, partition: 0, offset: 2 }]);
    expect((await readAll(log, await rangeOf(log, topic))).values).toEqual(['a', 'a']);
  });

  it.each([
    ['an unknown CA', 'TLS', () => ({ tls: {} }), 'Set the CA'],
    ['no TLS', 'TLS', () => ({}), 'expects TLS'],
    ['TLS on a plain port', 'PLAINTEXT', () => ({ tls: { ca } }), 'does not use TLS'],
    ['no client certificate', 'MUTUAL', () => ({ tls: { ca } }), 'Set a client certificate'],
    ['a key that is not PEM', 'MUTUAL', () => ({ tls: { ca, ...client, key: PASSWORD } }), 'as PEM'],
    ['no login', 'LOGIN', () => ({}), 'expects a login'],
    ['a login on an open port', 'PLAINTEXT', () => login('plain'), 'does not use SASL'],
    ['a wrong PLAIN password', 'LOGIN', () => login('plain', `${PASSWORD}!`), 'refused the login'],
    ['a wrong SCRAM password', 'BOTH', () => ({ tls: { ca }, ...login('scram-sha-512', `${PASSWORD}!`) }), 'the login'],
    ['a mechanism that is off', 'LOGIN', () => login('scram-sha-256'), 'has enabled'],
    ['a missing ACL', 'LOGIN', () => login('plain', PASSWORD, 'guest'), 'ACLs on the topic'],
  ])('names the fix for %s, without the password', async (_, listener, options, fix) => {
    const log = openLog(broker.listeners[listener], options());
    const error = await log.partitions(['posts']).catch((thrown) => thrown);
    expect(error).toMatchObject({ name: 'TocsinError', message: expect.stringContaining(fix) });
    expect(inspect(error, { depth: null })).not.toContain(PASSWORD);
  });
});
