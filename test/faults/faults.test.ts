import { cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { unfinishedBatches, unparkBatches } from '../../src/features/ingest/ledger/batches.ts';
import { identify, isRunning } from '../../src/platform/embedded/processes.ts';
import { packagePath } from '../../src/platform/package-path.ts';
import { start } from '../support/cli.ts';
import { serverOf, tempFolder } from '../support/fixtures.ts';
import { hasKafka, startBroker } from '../support/kafka.ts';
import { kafkaClient } from '../support/producer.ts';
import { differences, FULL, newSite, WAIT } from './site.ts';
import { seeded, WORKLOAD_TOPICS, workload } from './workload.ts';

const SEED = Number(process.env.FAULT_SEED ?? 7);
/** The full run takes about 20 minutes on two cores. */
const [SIZE, ROUNDS, SMALL_BATCHES_SIZE] = FULL ? [16_000, 9, 2500] : [420, 1, 420];
/** A worker takes a minute to give up on a connection to Temporal, so only the full run hangs that one. */
const HANGS = ['postgres', 'chroma', ...(FULL ? ['temporal'] : [])];
const VICTIMS = ['pipeline', 'embedding', 'temporal', 'postgres', 'chroma', 'kafka'];
/** Past the heartbeat timeout; in the full run, also past the time after which Postgres takes its locks back. */
const FREEZE_MS = FULL ? 30_000 : 13_000;

/** A broker of the test's own, with empty topics. */
async function newCluster() {
  const broker = await startBroker();
  onTestFinished(() => broker.stop());
  const kafka = kafkaClient(broker.servers);
  await kafka.admin((admin) => admin.createTopics({ topics: WORKLOAD_TOPICS, waitForLeaders: false }));
  return { kafka, site: async (variables = {}) => ({ ...(await newSite(broker.servers, kafka, variables)), broker }) };
}

/** Ingests what the topics hold in large batches, with no faults. */
async function faultFreeRun(site) {
  const reference = await site({ TOCSIN_BATCH_SIZE: '5000' });
  const [counts] = await reference.json('ingest');
  for (const count of Object.values(counts)) expect(count).toBeGreaterThan(0);
  expect(await reference.groupLag()).toBe(0);
  const expected = await reference.results();
  expect(Object.keys(expected.errors)).toHaveLength(counts.rejected);
  expect(new Set(Object.values(expected.emailed).map(({ isTold }) => isTold))).toEqual(new Set([true]));
  return { counts, expected };
}

async function clusterWith(messages) {
  const { site, kafka } = await newCluster();
  await kafka.send(workload(messages, SEED));
  return { site, expected: (await faultFreeRun(site)).expected };
}

/** Chroma answers 400 to every write until a batch is parked. Then the parked batches are retried, as by an operator. */
async function whileRefusingWrites({ chroma, context: { db } }, send) {
  const failing = async () => (await unfinishedBatches(db)).filter(({ error }) => error);
  chroma.intercept = (operation) => (operation === 'upsert' ? [400, 'refused'] : undefined);
  await send();
  await vi.waitUntil(async () => (await failing().catch(() => [])).some(({ state }) => state === 'parked'), WAIT);
  chroma.intercept = () => undefined;
  const affected = new Set((await unfinishedBatches(db)).map(({ id }) => id));
  await vi.waitUntil(async () => {
    await unparkBatches(db);
    return !(await unfinishedBatches(db)).some(({ id }) => affected.has(id));
  }, WAIT);
}

describe.skipIf(!hasKafka)('against a fault-free run', { timeout: 2 * WAIT.timeout }, () => {
  function workerOf(faulty, role, pick) {
    const living = () =>
      faulty.logs().flatMap(({ msg, pid, ...line }) => {
        const worker = msg === 'worker started' && line.role === role && identify(pid);
        return worker && isRunning(worker) ? [pid] : [];
      });
    return vi.waitUntil(() => living().length > 0 && pick(living()), WAIT);
  }

  async function injectFault(faulty, victim, pick) {
    if (victim === 'kafka') return faulty.broker.restart();
    if (victim === 'pipeline' || victim === 'embedding')
      return process.kill(await workerOf(faulty, victim, pick), 'SIGKILL');
    const living = () => serverOf(faulty.home, victim).ready && isRunning(serverOf(faulty.home, victim));
    await vi.waitUntil(living, WAIT);
    process.kill(serverOf(faulty.home, victim).pid, 'SIGKILL');
  }

  test('kill -9 of every part, a frozen worker, refused writes and hung connections change nothing', async () => {
    const { site, kafka } = await newCluster();
    const { below, pick } = seeded(SEED);
    const faulty = await site({ TOCSIN_BATCH_SIZE: FULL ? '50' : '20' });
    await Promise.all([faulty.launch('up'), faulty.launch('worker')]);
    const round = () => VICTIMS.map((victim) => [below(1000), victim]).sort(([a], [b]) => a - b);
    const faults = Array.from({ length: ROUNDS }, (_, n) => [
      ...round().map(([, victim]) => victim),
      ...(n % 3 ? [] : ['freeze', 'refuse writes', 'hang']),
    ]).flat();
    const messages = workload(SIZE, SEED);
    const slice = Math.ceil(SIZE / faults.length);
    const thaws = [];

    for (const [n, fault] of faults.entries()) {
      const before = await faulty.committed();
      if (fault === 'refuse writes') {
        await whileRefusingWrites(faulty, () => kafka.send(messages.slice(n * slice, (n + 1) * slice)));
        continue;
      }
      await kafka.send(messages.slice(n * slice, (n + 1) * slice));
      // Inject the fault while batches are in flight: just after one commits, with the rest of the slice still to come.
      await vi.waitUntil(async () => (await faulty.committed()) > before, { ...WAIT, interval: 20 });
      await sleep(below(150));
      if (fault === 'freeze') {
        const pid = await workerOf(faulty, 'pipeline', pick);
        process.kill(pid, 'SIGSTOP');
        const thaw = () => identify(pid) && process.kill(pid, 'SIGCONT');
        onTestFinished(() => void thaw());
        thaws.push(sleep(FREEZE_MS).then(thaw));
      } else if (fault === 'hang') for (const server of HANGS) faulty.connections[server].hang();
      else await injectFault(faulty, fault, pick);
      expect(await faulty.offsetsAhead()).toEqual([]);
      await vi.waitUntil(async () => (await faulty.committed()) >= (n - 2) * slice, WAIT);
    }
    await Promise.all(thaws);
    await vi.waitUntil(async () => (await faulty.groupLag()) === 0, WAIT);
    // Detection may just have put an alert in the outbox.
    await vi.waitFor(
      async () => {
        const [status] = await faulty.json('status');
        expect(status).toMatchObject({ lag: 0, pending: 0, outbox: 0, vectors: status.indexed, failing: [], gaps: [] });
      },
      { timeout: 120_000, interval: 2000 },
    );
    expect(faulty.logs().some(({ level }) => level === 'warn')).toBe(true);
    expect(JSON.stringify(faulty.logs())).not.toContain('My neighbour');

    const { counts, expected } = await faultFreeRun(site);
    // The producer may have repeated some messages around a kill of the broker.
    expect(counts.read).toBeGreaterThanOrEqual(SIZE);
    expect(await faulty.committed()).toBe(counts.read);
    const results = await faulty.results();
    expect(differences(results, expected)).toEqual([]);
    expect(results.sent).toEqual(results.recounted);
    expect(results.sent).not.toEqual({});
    console.info(
      `${SIZE} messages, ${ROUNDS * VICTIMS.length} kills, and ${thaws.length} of each other fault:`,
      counts,
    );
  });

  test("small batches on three workers, with Temporal's database deleted in mid-run, change nothing", async () => {
    const { site, expected } = await clusterWith(SMALL_BATCHES_SIZE);
    const other = await site({ TOCSIN_BATCH_SIZE: FULL ? '7' : '15' });
    await Promise.all([other.launch('worker'), other.launch('worker'), other.launch('worker')]);
    const ingest = other.start('ingest');
    await vi.waitUntil(async () => (await other.committed()) > SMALL_BATCHES_SIZE / 5, { ...WAIT, interval: 20 });
    const { pid } = serverOf(other.home, 'temporal');
    process.kill(pid, 'SIGSTOP');
    expect(await other.committed()).toBeLessThan(SMALL_BATCHES_SIZE);
    rmSync(join(other.home, 'temporal'), { recursive: true });
    process.kill(pid, 'SIGKILL');
    const { status, stderr } = await ingest.ended;
    expect(status, stderr).toBe(0);
    expect(await other.groupLag()).toBe(0);
    expect(differences(await other.results(), expected)).toEqual([]);
  });

  test('a pipeline that commits before it loads is caught', async () => {
    const copy = tempFolder();
    cpSync(packagePath('dist'), join(copy, 'dist'), { recursive: true });
    for (const name of ['package.json', 'node_modules', 'data', 'src'])
      symlinkSync(packagePath(name), join(copy, name));
    const bundle = join(copy, 'dist/workflows.js');
    const broken = readFileSync(bundle, 'utf8').replace(
      /const load = await (\S+)\.load\(id\);/,
      'await $1.commit(id); $&',
    );
    expect(broken).not.toBe(readFileSync(bundle, 'utf8'));
    writeFileSync(bundle, broken);

    const { site, expected } = await clusterWith(420);
    const other = await site();
    await start(['ingest', '--home', other.home], { env: other.env, program: join(copy, 'dist/tocsin.js') }).ended;
    expect(await other.groupLag()).toBe(0);
    expect(differences(await other.results(), expected)).toContainEqual(expect.stringMatching(/^chroma /));
  });
});
