import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { jsonLines, newHome } from '../support/cli.ts';
import { newDatabase } from '../support/store.ts';
import { ownServers, unusedAddress } from './fixtures.ts';

async function allUnreachable(): Promise<Record<string, string>> {
  const address = await unusedAddress();
  return {
    TOCSIN_POSTGRES_URL: `postgres://tocsin:hidden@${address}/tocsin`,
    TOCSIN_TEMPORAL_ADDRESS: address,
    TOCSIN_CHROMA_URL: `http://${address}`,
    TOCSIN_KAFKA_SERVERS: address,
  };
}

test('doctor and status name each server that is unreachable', async () => {
  const unreachable = await allUnreachable();
  const [doctor, withoutPostgres, [status]] = await Promise.all([
    newHome(unreachable).run('doctor', '--json'),
    newHome(unreachable).run('status'),
    newHome({ ...unreachable, TOCSIN_POSTGRES_URL: await newDatabase() }).json('status'),
  ]);

  expect(doctor.status).toBe(1);
  expect(jsonLines(doctor.stdout).filter(({ ok }) => !ok)).toMatchObject([
    { name: 'Postgres', cure: 'Start it, or correct --postgres-url.' },
    { name: 'Temporal', cure: 'Start it, or correct --temporal-address.' },
    { name: 'Kafka', cure: 'Start it, or correct --kafka-servers.' },
    { name: 'Chroma', cure: 'Start it, or correct --chroma-url.' },
  ]);

  expect(withoutPostgres).toMatchObject({ status: 1, stderr: expect.stringContaining('Postgres is not answering') });
  expect(doctor.stdout + withoutPostgres.stderr).not.toContain('hidden');

  expect(status).toMatchObject({ lag: null, vectors: null });
  const named = status.problems.map((problem) => /^(\w+) is not answering/.exec(problem)?.[1]);
  expect(named.sort()).toEqual(['Chroma', 'Kafka', 'Temporal']);
});

test('doctor names a missing Temporal namespace', async () => {
  const { status, stdout } = await newHome(await ownServers()).run('doctor', '--temporal-namespace', 'absent');
  expect(status).toBe(1);
  expect(stdout).toMatch(/no namespace "absent"\s+Create it, or correct --temporal-namespace/);
});

test('a worker on a shared Postgres starts no Temporal or Chroma of its own', async () => {
  const tocsin = newHome({ TOCSIN_POSTGRES_URL: await newDatabase() });
  const { status, stderr } = await tocsin.start('worker').ended;
  expect(status).toBe(2);
  expect(stderr).toContain('Give --temporal-address and --chroma-url too');
  expect(readdirSync(tocsin.home)).toEqual([]);
});
