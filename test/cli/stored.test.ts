import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { defaultCache } from '../../src/platform/embedded/downloads/cache.ts';
import { DEFAULT_MODEL, fetchModel } from '../../src/platform/embedded/downloads/model.ts';
import { joinStack } from '../../src/platform/embedded/stack.ts';
import { packagePath } from '../../src/platform/package-path.ts';
import { commandsFor, fileOf, jsonLines, newHome } from '../support/cli.ts';
import { collections, tempFolder } from '../support/fixtures.ts';
import { ownStores, post } from '../support/store.ts';

const folder = mkdtempSync(join(tmpdir(), 'tocsin-'));
const { home, run, json } = commandsFor(join(folder, 'home'));
const count = (value) => ({ date: '2026-01-03', metric: 'RSV cases', value });
const files = [
  packagePath('test/sample'),
  fileOf(
    [
      post('f', '=SUM(A1) flu', { lat: 40.77, lon: -73.92 }),
      '{"id": "cut',
      count(231),
      count(215),
      { text: 'No time' },
    ],
    'more.jsonl',
    folder,
  ),
];
const STORED = { indexed: 19, duplicate: 2, observation: 4, irrelevant: 4, rejected: 1 };
let stack = null;
let first = null;

beforeAll(async () => {
  stack = await joinStack({ home, cache: defaultCache(), services: ['postgres', 'chroma'] });
  [first] = await json('ingest', ...files);
});

afterAll(async () => {
  await stack.leave();
  rmSync(folder, { recursive: true, force: true });
});

test('a second ingest changes no stored count', async () => {
  expect(first).toEqual({ ...STORED, read: 31, repeated: 1, skipped: 0 });
  expect(await json('ingest', ...files)).toMatchObject([{ read: 31, repeated: 30, rejected: 1 }]);
  expect(await json('status')).toMatchObject([{ ...STORED, vectors: 19, lag: 0, problems: [] }]);
  expect(await collections(stack.addresses.chroma, undefined, stack.addresses.chromaTenant)).toEqual([
    'nyc_disease_surveillance',
  ]);
});

test('search finds by meaning, best first', async () => {
  const results = await json('search', 'vermin where kids play', '--limit', '3');
  expect(results[0]).toMatchObject({ id: 'reddit:sample9', borough: 'Manhattan', neighborhood: 'Harlem' });
  expect(results.map(({ score }) => score)).toEqual(results.map(({ score }) => score).sort((a, b) => b - a));
  expect(results).toHaveLength(3);
});

test.each([
  ['--disease measles', 1],
  ['--borough bronx', 2],
  ['--source nyc_311', 4],
  ['--until 2026-01-10', 2],
  ['--since 2026-01-14', 4],
  ['--disease flu --borough Brooklyn --source reddit --since 2026-01-11 --until 2026-01-11', 1],
])('search and export agree on %s', async (flags, expected) => {
  const ids = (rows) => rows.map(({ id }) => id).sort();
  const found = ids(await json('search', 'illness', '--limit', '50', ...flags.split(' ')));
  expect(found).toHaveLength(expected);
  expect(found).toEqual(ids(await json('export', '--outcome', 'indexed', ...flags.split(' '))));
});

test('a search with no results says why', async () => {
  expect((await run('search', 'flu', '--source', 'twitter')).stderr).toMatch(/Nothing was collected from "twitter"/);
  expect((await run('search', 'flu', '--until', '2001-01-01')).stderr).toMatch(/None of the 19 indexed/);
  expect((await newHome(await ownStores()).run('search', 'flu')).stderr).toMatch(/Nothing is indexed yet/);
});

test('export writes each record once, and rejected messages only when asked', async () => {
  const records = await json('export');
  expect(new Set(records.map(({ id }) => id)).size).toBe(29);
  expect(records.find(({ text }) => text === 'No time').time_source).toBe('first_seen');
  expect(records.find(({ value }) => value === 215)).toMatchObject({ outcome: 'observation', previous_values: [231] });
  expect(await json('export', '--outcome', 'rejected')).toMatchObject([
    { text: '{"id": "cut', origin: expect.stringContaining('more.jsonl:2'), reason: expect.stringContaining('JSON') },
  ]);
});

test('in CSV, text cannot start a formula and numbers stay numbers', async () => {
  const rows = parse((await run('export', '--format', 'csv')).stdout, { columns: true });
  expect(Object.keys(rows[0]).sort()).toEqual(Object.keys((await json('export'))[0]).sort());
  expect(rows.find(({ id }) => id === 'other:f')).toMatchObject({ text: "'=SUM(A1) flu", longitude: '-73.92' });
});

test('the relevance files load into another home as the same records', async () => {
  const out = tempFolder();
  await json('export', '--format', 'relevance', '--output-dir', out);
  const [row] = jsonLines(readFileSync(join(out, 'irrelevant/part-00000.json'), 'utf8'));
  expect(row).toMatchObject({
    is_relevant: false,
    diseases_json: '[]',
    confidence: expect.closeTo(0, 1),
    reason: 'keyword_analysis',
  });
  const other = newHome(await ownStores());
  await other.json('ingest', out);
  const current = (rows) => rows.map(({ previous_values: _, ...rest }) => rest);
  expect(current(await other.json('export'))).toEqual(current(await json('export')));
});

test('the embedding files hold each vector with its record, and a summary', async () => {
  const out = tempFolder();
  await json('export', '--format', 'embeddings', '--output-dir', out, '--disease', 'measles');
  const read = (name) => JSON.parse(readFileSync(join(out, name), 'utf8'));
  const [document] = read('embeddings_batch_00000.json');
  expect(document).toMatchObject({
    text: expect.stringMatching(/Diseases: Measles\. Location: Jackson Heights, Queens$/),
    metadata: { source: 'rss', diseases: ['Measles'] },
    embedding_model: DEFAULT_MODEL,
    embedding_dim: 384,
    original_record: { source: 'Sample News' },
  });
  expect(document.vector).toHaveLength(384);
  expect(read('embedding_summary.json')).toMatchObject({
    total_embeddings: 1,
    sample_metadata: { boroughs: ['Queens'] },
  });
});

test("two models' vectors never mix", async () => {
  const model = tempFolder();
  cpSync(await fetchModel({ model: DEFAULT_MODEL, cache: defaultCache(), hub: '' }), model, { recursive: true });
  const refused = await run('ingest', '--embedding-model', model);
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining('reindex --clear') });
  expect(await json('reindex', '--embedding-model', model, '--collection', 'second')).toMatchObject([
    { vectors: 19, embedded: 17 },
  ]);
  expect(await json('search', 'rats', '--collection', 'second', '--limit', '1')).toHaveLength(1);
  expect(await json('reindex', '--clear')).toEqual([{ vectors: 19, embedded: 0, removed: 0 }]);
});
