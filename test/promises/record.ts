// The steps of `npm run record-release`, in order. This file is not part of the test suite.
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { homedir, hostname, tmpdir, userInfo } from 'node:os';
import { dirname, join } from 'node:path';
import { historyToJSON } from '@temporalio/common/lib/proto-utils';
import { expect, inject, test } from 'vitest';
import { createBackfill } from '../../src/features/backfill/queries.ts';
import { readWatchlist } from '../../src/features/watchlists/files.ts';
import { addWatchlist } from '../../src/features/watchlists/manage.ts';
import { packagePath, VERSION } from '../../src/platform/package-path.ts';
import { PIPELINE_QUEUE } from '../../workflows/names.ts';
import { post } from '../support/store.ts';
import { runningPipeline } from '../support/workers.ts';
import { dumpRows } from './home/dump.ts';
import { fillHome } from './home/fill.ts';
import { inOrder, readHome } from './home/readings.ts';
import { watchlistFile } from './home/synthetic.ts';
import { releasePath, releases } from './releases.ts';
import { brokenPromises, formatFacts } from './surface/facts.ts';
import { releasedSurface, todaysSurface } from './surface/index.ts';

/** Writes a file, but fails if the text contains this machine's paths, host name, address or database password. */
function write(path: string, text: string): void {
  const { password } = new URL(inject('servers').postgres);
  const folders = [packagePath(), `${homedir()}/`, `${tmpdir()}/`].filter((folder) => folder !== '//');
  const hosts = ['@', "'", '"'].map((before) => `${before}${hostname()}`).filter(() => hostname().length > 3);
  const found = [...folders, ...hosts, '127.0.0.1', password].filter((own) => own && text.includes(own));
  expect(found, `${path} would reveal details of this machine. Remove these from it`).toEqual([]);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** A command records who ran it. */
function withoutUser(text: string): string {
  return ["'", '"'].reduce(
    (rest, quote) => rest.replaceAll(quote + userInfo().username + quote, `${quote}operator${quote}`),
    text,
  );
}

test('the stored home', async () => {
  const { context, sequel } = await fillHome();
  const { home } = context.settings;
  const recorded_at = new Date().toISOString();
  const { sql, empty } = await dumpRows(context.db);
  write(releasePath(VERSION, 'rows.sql'), withoutUser(sql).replaceAll(`${hostname()}:${home}`, 'made-up-host:home'));
  cpSync(packagePath('src/platform/postgres/migrations'), releasePath(VERSION, 'migrations'), { recursive: true });
  for (const name of readdirSync(home, { recursive: true, encoding: 'utf8' })) {
    const path = join(home, name);
    if (statSync(path).isFile() && !name.startsWith('logs'))
      write(releasePath(VERSION, 'home', name), readFileSync(path, 'utf8'));
  }
  write(releasePath(VERSION, 'sequel.json'), `${JSON.stringify({ recorded_at, ...sequel }, null, 2)}\n`);
  for (const [name, rows] of Object.entries(await readHome(context, recorded_at))) {
    if (rows.length === 0) empty.push(name);
    const lines = inOrder(rows).map((row) => `${JSON.stringify(row)}\n`);
    write(releasePath(VERSION, 'readings', `${name}.jsonl`), withoutUser(lines.join('')));
  }
  expect(empty, 'These have no rows. Add at least one to each in test/promises/home/fill.ts').toEqual([]);
});

test('the public surface', async () => {
  const parts = await todaysSurface(VERSION);
  for (const version of releases().filter((each) => each !== VERSION)) {
    expect(brokenPromises(releasedSurface(version), Object.values(parts).flat()), `Promised by ${version}`).toEqual([]);
  }
  for (const [name, facts] of Object.entries(parts)) {
    write(releasePath(VERSION, 'surface', `${name}.txt`), formatFacts(facts));
  }
  write(packagePath('test/promises/unreleased.txt'), '');
});

test('a history of each workflow, and of each path through the batch workflow', async () => {
  const { temporal, ...pipeline } = await runningPipeline({ batchSize: 2 }, ({ analyzer }) => ({
    analyzerIn: async () => ({
      ...analyzer,
      locate: (record) => (record.id === 'other:poison' ? JSON.parse('{') : analyzer.locate(record)),
    }),
    followLink: async (link) => link,
  }));
  const saveHistory = async (id: string, name: string): Promise<void> => {
    const json = historyToJSON(await temporal.workflow.getHandle(id).fetchHistory());
    const anonymous = JSON.stringify(JSON.parse(json)).replace(/"\d+@[^"]*"/g, '"worker"');
    write(packagePath('test/histories', `${name}.${VERSION}.json`), `${anonymous}\n`);
  };
  const { yaml, list } = await readWatchlist(watchlistFile());
  const batches = {
    indexed: [post('a', 'I have the flu'), post('b', 'Hello')],
    irrelevant: [post('c', 'Hello'), '{oops'],
    rejected: [post('poison', 'My son has measles'), post('d', 'I have strep throat')],
    watched: [post('e', 'Onion syrup'), { deleted_id: 'other:a' }],
  };
  for (const [index, [name, records]] of Object.entries(batches).entries()) {
    if (name === 'watched') await addWatchlist(pipeline, yaml, list);
    await pipeline.publish(records);
    await pipeline.drain();
    await saveHistory(`batch/other.health/0/${2 * index}-${2 * index + 2}`, `batch.${name}`);
  }
  await saveHistory('drain', 'drain');
  const others = { backfill: [await createBackfill(pipeline.db, {}, [])], poll: ['bluesky'], brief: ['daily'] };
  for (const name of ['backfill', 'detect', 'scan', 'forecast', 'expire', 'poll', 'brief']) {
    const workflowId = name === 'backfill' ? 'backfill/1' : name;
    await temporal.workflow.execute(name, { args: others[name], workflowId, taskQueue: PIPELINE_QUEUE });
    await saveHistory(workflowId, name);
  }
});
