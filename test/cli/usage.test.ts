import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fileOf, jsonLines, newHome, start } from '../support/cli.ts';
import { tempFolder } from '../support/fixtures.ts';
import { post } from '../support/store.ts';

test.each([
  ['ingets', /Did you mean ingest/],
  ['search', /missing required argument/],
  ['search flu --limit 0', /from 1 to 1000/],
  ['search flu --borough Hoboken', /Use one of: Bronx/],
  ['search flu --disease ennui', /Use one of: COVID-19/],
  ['search flu --since soon', /2026-03-01/],
  ['search flu --since 2026-03-02 --until 2026-03-01', /Swap them/],
  ['export --format xml', /Allowed choices/],
  ['export --format csv --json', /only JSON/],
  ['forget --older-than 20250101', /from 0 to 36500/],
  ['watchlist stats --hours 99999999', /from 0 to 876000/],
  ['backfill --partition 3000000000', /from 0 to 2147483647/],
  ['forecast counts.csv --days 0', /from 1 to 3660/],
  ['model train labels.csv --seed 4294967296', /from 0 to 4294967295/],
  ['ingest --topic a/b', /letters, digits/],
])('"%s" is a usage error, and starts no server', async (line, error) => {
  const { run, home } = newHome();
  expect(await run(...line.split(' '))).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(error) });
  expect(readdirSync(home)).toEqual([]);
});

test('a missing file is reported before anything is published', async () => {
  const { run, home } = newHome();
  const result = await run('ingest', fileOf([post('a', 'flu')]), 'no-such-file.json');
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('no-such-file.json') });
  expect(readdirSync(home)).toEqual([]);
});

test('analyze reads standard input in order, with no servers', async () => {
  const home = tempFolder();
  const lines = [
    JSON.stringify(post('z', 'Severe covid, with fever and cough')),
    '{oops',
    '{"id":"a","text":"RSVP soon"}',
  ];
  const { stdout, stderr } = await start(['analyze', '-', '--json', '--home', home], { input: lines.join('\n') }).ended;
  expect(jsonLines(stdout)).toMatchObject([
    { id: 'other:z', time: '2026-02-01T12:00:00.000Z', relevant: true, scope: 'unknown', diseases: ['COVID-19'] },
    { id: 'other:a', time: null, relevant: false, borough: null, latitude: null },
  ]);
  expect(stderr).toMatch(/:2: rejected/);
  expect(readdirSync(home)).toEqual([]);
});

test("a post's control characters do not reach the terminal", async () => {
  const { stdout } = await newHome().run('analyze', fileOf([post('a', 'flu \u001b[2J\u009b again')]));
  expect(stdout).toContain('flu  [2J  again');
});

test('doctor reports an unreachable server, and the setting to check', async () => {
  const { status, stdout } = await newHome().run('doctor', '--json', '--chroma-url', 'http://127.0.0.1:1');
  expect(status).toBe(1);
  expect(jsonLines(stdout).filter(({ ok }) => !ok)).toMatchObject([
    { name: 'Chroma', cure: expect.stringContaining('--chroma-url') },
  ]);
});

test('watchlist test checks each post in order, with no servers', async () => {
  const { json, home } = newHome();
  const posts = fileOf([post('a', 'Colloidal silver for measles https://example.com/x'), post('b', 'Measles')]);
  expect(await json('watchlist', 'test', 'remedy-links', posts)).toMatchObject([
    { id: 'other:a', matched: true, reason: null, domains: ['example.com'] },
    { id: 'other:b', matched: false, terms: [{ tag: 'disease', value: 'Measles' }] },
  ]);
  expect(readdirSync(home)).toEqual([]);
});

test('a file of delete events is not mistaken for a file with no text column', async () => {
  const result = await newHome().run('analyze', fileOf([{ deleted_id: 'reddit:a' }]));
  expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining('skipped') });
});

test('--relevance rules judges by keywords, and the default by the model', async () => {
  const file = fileOf([post('a', 'my dog has a cough and a fever'), post('b', 'my son threw up all over the car')]);
  const { json, run } = newHome();
  expect(await json('analyze', file)).toMatchObject([
    { relevant: false, category: 'none' },
    { relevant: true, category: 'report' },
  ]);
  expect(await json('analyze', file, '--relevance', 'rules')).toMatchObject([
    { relevant: true, confidence: 0.7, category: expect.stringMatching(/topic|event/) },
    { relevant: false, confidence: 0.2, category: 'none' },
  ]);
  expect((await run('analyze', file, '--relevance', 'guess')).stderr).toMatch(/--relevance must be model or rules/);
});
