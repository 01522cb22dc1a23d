import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parse } from 'yaml';
import { KafkaLog } from '../../src/platform/log/kafka/index.ts';
import { packagePath } from '../../src/platform/package-path.ts';
import { variableOf } from '../../src/platform/settings/definition.ts';
import { SETTINGS } from '../../src/settings.ts';
import { jsonLines, newHome } from '../support/cli.ts';
import { query } from '../support/fixtures.ts';
import { hasKafka, startBroker } from '../support/kafka.ts';
import { message } from '../support/store.ts';
import { FLU, ownServers, ready, STOMACH, temporalConnection, unusedAddress } from './fixtures.ts';

const { services } = parse(readFileSync(packagePath('docker-compose.yml'), 'utf8'), { merge: true });

/** Runs a service's health check from the compose file against another port. Throws if the check fails. */
function checkHealth(service: string, port: string, address: string): void {
  const actual = address.split(':').at(-1);
  const [, program, ...args] = services[service].healthcheck.test.map((word) => word.replace(port, actual));
  execFileSync(program, args, { stdio: 'pipe' });
}

async function scrape(address: string): Promise<Record<string, number>> {
  const lines = (await (await fetch(`http://${address}/metrics`)).text()).split('\n');
  const samples = lines.filter((line) => line.startsWith('tocsin_')).map((line) => line.split(' '));
  return Object.fromEntries(samples.map(([name, value]) => [name, Number(value)]));
}

test('images are pinned, ports are on loopback, mounts exist and servers have health checks', () => {
  for (const [name, { image, ports = [], volumes = [], restart, healthcheck }] of Object.entries(services)) {
    if (image) expect(image, name).toMatch(/:\d+\.\d+/);
    for (const port of ports) expect(port, name).toMatch(/^127\.0\.0\.1:/);
    for (const [source] of volumes.map((volume) => volume.split(':'))) {
      if (source.startsWith('.')) expect(existsSync(packagePath(source)), source).toBe(true);
    }
    if (restart === 'unless-stopped') expect(healthcheck.test[0], name).toBe('CMD');
  }
});

test("Tocsin's variables are settings, and its addresses are those of the other services", () => {
  const { environment } = services.tocsin;
  expect(Object.keys(SETTINGS).map(variableOf)).toEqual(expect.arrayContaining(Object.keys(environment)));
  expect(services.worker.environment).toEqual(environment);
  const { POSTGRES_USER, POSTGRES_PASSWORD, POSTGRES_DB } = services.postgres.environment;
  const { TEMPORAL_ADDRESS, TEMPORAL_NAMESPACE } = services['temporal-namespace'].environment;
  expect(environment).toMatchObject({
    TOCSIN_POSTGRES_URL: `postgres://${POSTGRES_USER}:${POSTGRES_PASSWORD}@postgres:5432/${POSTGRES_DB}`,
    TOCSIN_TEMPORAL_ADDRESS: TEMPORAL_ADDRESS,
    TOCSIN_TEMPORAL_NAMESPACE: TEMPORAL_NAMESPACE,
  });
  expect(services.kafka.environment.KAFKA_ADVERTISED_LISTENERS).toContain(`://${environment.TOCSIN_KAFKA_SERVERS}`);
});

/** Substitutes the defaults of unset variables, as Compose does. */
function withDefaults(environment: object): object {
  return JSON.parse(JSON.stringify(environment).replace(/\$\{\w+:-([^}]*)\}/g, '$1'));
}

test.skipIf(!hasKafka)("compose's commands and settings work on servers that were started separately", async () => {
  const broker = await startBroker();
  onTestFinished(() => broker.stop());
  const addresses = { ...(await ownServers()), TOCSIN_KAFKA_SERVERS: broker.servers };
  const startService = async (name: string) => {
    const metrics = await unusedAddress();
    const tocsin = newHome({
      ...withDefaults(services[name].environment),
      ...addresses,
      TOCSIN_METRICS_ADDRESS: metrics,
      TOCSIN_DASHBOARD_ADDRESS: '127.0.0.1:0',
    });
    return { ...tocsin, metrics, running: tocsin.start(...services[name].command) };
  };
  const [up, worker] = [await startService('tocsin'), await startService('worker')];
  await Promise.all([ready(up.running), ready(worker.running)]);

  checkHealth('tocsin', '9464', up.metrics);
  checkHealth('worker', '9464', worker.metrics);
  checkHealth('chroma', '8000', addresses.TOCSIN_CHROMA_URL);
  const { operatorService } = await temporalConnection();
  const attributes = await operatorService.listSearchAttributes({ namespace: addresses.TOCSIN_TEMPORAL_NAMESPACE });
  expect(Object.keys(attributes.customAttributes).sort()).toEqual(['Partition', 'Topic']);

  // A sequence is not rolled back, so this fails the first commit and no other.
  await query(
    addresses.TOCSIN_POSTGRES_URL,
    `create sequence commits;
     create function fail_once() returns trigger language plpgsql as
       $$ begin if nextval('commits') = 1 then raise 'planted fault'; end if; return new; end $$;
     create trigger fail_once before update on batches for each row
       when (new.state = 'committed') execute function fail_once()`,
  );
  const producer = new KafkaLog({ servers: [broker.servers], group: 'producer' });
  onTestFinished(() => producer.close());
  await producer.append([message(FLU), message(STOMACH), message('{"text": "unfinished words')]);

  await vi.waitFor(
    async () =>
      expect(await scrape(up.metrics)).toMatchObject({
        tocsin_lag: 0,
        tocsin_problems: 0,
        tocsin_vectors: 2,
        tocsin_outbox: 0,
        'tocsin_records{state="indexed"}': 2,
        'tocsin_messages_total{outcome="indexed"}': 2,
        'tocsin_messages_total{outcome="rejected"}': 1,
        'tocsin_stage_seconds_count{stage="commit"}': 1,
        'tocsin_stage_failures_total{stage="commit",kind="error"}': 1,
      }),
    { timeout: 120_000, interval: 250 },
  );
  expect(await worker.json('search', 'stomach bug', '--limit', '1')).toMatchObject([{ text: STOMACH.text }]);

  const ended = await Promise.all([up, worker].map(({ running }) => running.stop('SIGTERM')));
  expect(ended.map(({ status }) => status)).toEqual([0, 0]);
  const printed = ended.map(({ stdout, stderr }) => stdout + stderr).join('');
  const log = jsonLines(printed);
  expect(log).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ level: 'info', role: 'embedding', msg: 'worker started' }),
      expect.objectContaining({ level: 'warn', role: 'pipeline', activity: 'commit' }),
      expect.objectContaining({ level: 'info', msg: 'batch committed', batch: 'batch/other.health/0/0-3' }),
    ]),
  );
  for (const secret of ['Astoria', 'vomiting', 'unfinished words', new URL(addresses.TOCSIN_POSTGRES_URL).password]) {
    expect(printed).not.toContain(secret);
  }
  const entries = [up, worker].flatMap(({ home }) => readdirSync(home, { recursive: true, withFileTypes: true }));
  expect(entries.filter((entry) => !entry.isDirectory())).toEqual([]);
});
