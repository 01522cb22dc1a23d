import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createClient } from '../../src/client.ts';
import { isRunning } from '../../src/platform/embedded/processes.ts';
import { fileOf, jsonLines, newHome } from '../support/cli.ts';
import { lease, processesOf, query, tempFolder, until } from '../support/fixtures.ts';
import { post } from '../support/store.ts';

test('the demo does not touch a home that is in use, shows searches and its outbreak, and leaves nothing running', async () => {
  const { home, json } = newHome();
  writeFileSync(join(home, 'tocsin.yaml'), 'postgresUrl: postgres://127.0.0.1:1/real');
  const [counts, , search, , { alerts }, { situations }] = await json('demo', '--once');
  expect(counts).toMatchObject({ repeated: 0 });
  for (const outcome of ['indexed', 'duplicate', 'observation', 'irrelevant', 'rejected']) {
    expect(counts[outcome], outcome).toBeGreaterThan(0);
  }
  expect(search.results[0]).toMatchObject({ neighborhood: 'Jackson Heights' });
  for (const type of ['cluster', 'rise']) {
    expect(alerts).toContainEqual(expect.objectContaining({ type, subject: 'Food Poisoning', borough: 'Queens' }));
  }
  expect(situations.map(({ title }) => title).sort()).toEqual([
    'Food poisoning around Jackson Heights',
    'Influenza across the city: seasonal wave',
    "Legionnaires' Disease in Connecticut",
    'Marburg in Zambia',
  ]);
  expect(existsSync(join(home, 'demo/postgres'))).toBe(true);
  expect(existsSync(join(home, 'demo/stack.json'))).toBe(false);
});

test("commands on an empty home mention the demo's home, until records are ingested", async () => {
  const { home, run, json } = newHome();
  const stack = await lease(home, 'postgres');
  const hint = `--home "${join(home, 'demo')}"`;
  expect((await run('alerts')).stderr).not.toContain(hint);
  mkdirSync(join(home, 'demo'));
  writeFileSync(join(home, 'demo/DEMO'), '');
  for (const command of [['alerts'], ['search', 'flu'], ['status'], ['export']]) {
    expect(await run(...command)).toMatchObject({ status: 0, stderr: expect.stringContaining(hint) });
  }
  await json('ingest', fileOf([post('a', 'Nice weather today')]));
  expect((await run('alerts')).stderr).not.toContain(hint);
  await stack.leave();
});

test.each(['SIGINT', 'SIGKILL'])('after %s in mid-run, the next ingest continues', async (signal) => {
  const tocsin = newHome({ TOCSIN_BATCH_SIZE: '15', TOCSIN_BATCH_CONCURRENCY: '1' });
  const stack = await lease(tocsin.home, 'postgres');
  const running = tocsin.start('ingest', fileOf(Array.from({ length: 150 }, (_, i) => post(i, `Day ${i} of the flu`))));
  const committed = () => query(stack.addresses.postgres, "select from batches where state = 'committed'");
  await until(async () => (await committed().catch(() => [])).length > 0);
  const servers = processesOf(tocsin.home);
  await stack.leave();
  expect((await running.stop(signal)).status).toBe(signal === 'SIGINT' ? 130 : null);
  await until(() => !servers.some(isRunning));

  const [{ read }] = await tocsin.json('ingest');
  expect(read).toBeGreaterThan(0);
  expect(await tocsin.json('status')).toMatchObject([{ indexed: 150, vectors: 150, pending: 0, lag: 0 }]);
});

test('other commands reuse the servers and workers of "tocsin up"', async () => {
  const tocsin = newHome();
  const up = tocsin.start('up', '--json');
  const [{ urls }] = jsonLines(await until(() => up.output.stdout));
  await until(async () => (await fetch(urls.temporal).catch(() => null))?.ok);
  expect(await tocsin.json('ingest', fileOf([post('a', 'Xylophone teacher has flu')]))).toMatchObject([{ indexed: 1 }]);
  expect(await tocsin.json('status')).toMatchObject([{ vectors: 1, urls }]);
  expect(await tocsin.run('ingest', '--dedupe-days', '3')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/same settings/),
  });
  const refused = await tocsin.run('worker', '--dedupe-days', '3');
  expect(jsonLines(refused.stderr).at(-1)).toMatchObject({
    level: 'error',
    msg: expect.stringMatching(/same settings/),
  });
  const { status, stderr } = await up.stop();
  expect(status).toBe(0);
  expect(stderr).toContain('batch committed');
  expect(stderr).not.toContain('Xylophone');
  expect(existsSync(join(tocsin.home, 'dashboard.json'))).toBe(false);
});

test('a deleted Chroma folder is detected, and reindex rebuilds it without the embedding model', async () => {
  const { home, run, json } = newHome();
  await json('ingest', fileOf([post('a', 'I have the flu'), post('b', 'I have measles')]));
  rmSync(join(home, 'chroma'), { recursive: true });
  expect(await json('status')).toMatchObject([
    { indexed: 2, vectors: 0, problems: [expect.stringContaining('reindex')] },
  ]);
  expect(await run('search', 'flu')).toMatchObject({ status: 1, stderr: expect.stringContaining('reindex') });
  expect(await json('reindex')).toEqual([{ vectors: 2, embedded: 0, removed: 0 }]);
  expect(await json('search', 'influenza')).toMatchObject([{ id: 'other:a' }, { id: 'other:b' }]);
});

test('a script ingests, searches and analyses through the client', async () => {
  const client = await createClient({ home: tempFolder(), embeddingWorkers: 1 });
  onTestFinished(() => client.close());
  expect(await client.analyze('flu in Astoria')).toMatchObject({ relevant: true, borough: 'Queens' });
  expect(await client.ingest([fileOf([post('a', 'I have the flu')])], { topic: 'clinic' })).toMatchObject({
    indexed: 1,
  });
  expect(await client.search('influenza', { source: 'clinic' })).toMatchObject([{ id: 'clinic:a' }]);
  expect(await client.status()).toMatchObject({ indexed: 1, lag: 0 });
});
