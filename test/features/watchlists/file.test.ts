import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UsageError } from '../../../src/domain/errors.ts';
import { presetNames, readWatchlist } from '../../../src/features/watchlists/files.ts';
import { parseWatchlist } from '../../../src/features/watchlists/matching/definition.ts';
import { tempFolder } from '../../support/fixtures.ts';

const MINIMAL = 'name: cures\nterms:\n  - { tag: disease, value: Sarampión }\n';
const parse = (yaml: string) => parseWatchlist(yaml, 'a.yaml');

function saved(bytes: Buffer): string {
  const path = join(tempFolder(), 'a.yaml');
  writeFileSync(path, bytes);
  return path;
}

test('fills in every default', () => {
  expect(parse(MINIMAL)).toEqual({
    name: 'cures',
    topics: null,
    terms: [{ tag: 'disease', value: 'Sarampión', match: [] }],
    minTags: 1,
    requireTags: [],
    skipReposts: false,
    fuzzy: false,
    sentiment: false,
    links: { required: false, unshorten: false, ignore: [], only: [] },
    output: { matched: 'cures.matched', unmatched: null, errors: 'cures.errors', metrics: 'cures.metrics' },
    windowHours: 6,
    lateDays: 35,
  });
});

test('writes only to the outputs that are named', () => {
  const { output } = parse(`${MINIMAL}output: { metrics: m }`);
  expect(output).toEqual({ matched: null, unmatched: null, errors: null, metrics: 'm' });
});

test('keeps numbers among the terms as they were written', () => {
  const list = parse('name: 311\nrequireTags: [1]\nterms: [{ tag: 1, value: 007, match: [1.10, 1e3, True] }]');
  expect(list).toMatchObject({ name: '311', terms: [{ tag: '1', value: '007', match: ['1.10', '1e3', 'True'] }] });
});

test.each([
  ['', 'line 1: the file must have keys'],
  ['name: a', 'line 1: terms is missing'],
  [MINIMAL.replace('cures', 'My List'), 'line 1: name must be'],
  [`${MINIMAL}mintags: 1`, 'line 4: mintags is not a key'],
  [`${MINIMAL}links:\n  required: true\n  ignored: []`, 'line 6: links.ignored is not a key'],
  [`${MINIMAL}  - { tag: a }`, 'line 4: terms.value is missing'],
  [`${MINIMAL}  - tag: a\n    value: #flu`, 'line 5: terms.value is empty'],
  [`${MINIMAL}  - { tag: a, value: _ }`, 'line 4: terms.value has nothing to match'],
  [`${MINIMAL}  - { tag: a, value: "b\\0" }`, 'line 4: terms.value must be one line'],
  [`${MINIMAL}minTags: 2`, "line 4: minTags can't be met"],
  [`${MINIMAL}minTags: 0`, 'line 4: minTags must be a whole number'],
  [`${MINIMAL}requireTags:\n  - disease\n  - drug`, 'line 6: requireTags is "drug"'],
  [`${MINIMAL}fuzzy: maybe`, 'line 4: fuzzy must be true or false'],
  [`${MINIMAL}topics: [a b]`, 'line 4: topics must be'],
  [`${MINIMAL}topics: []`, 'line 4: topics is empty'],
  [`${MINIMAL}topics: [a]\noutput: { errors: a }`, 'line 5: output.errors is a, an input topic'],
  [`${MINIMAL}topics: [cures.matched]`, 'output.matched is cures.matched, an input topic'],
  [`${MINIMAL}output: { matched: rss.health }`, 'line 4: output.matched is rss.health'],
  [`${MINIMAL}links: { only: [not a site] }`, 'line 4: links.only must be a domain'],
  [`${MINIMAL}name: b`, 'line 4: correct the YAML at "name: b"'],
  [`${MINIMAL}---\n${MINIMAL}`, 'A file holds one watchlist'],
  [`${MINIMAL}topics: *nothing`, 'line 4: write the aliases'],
])('refuses %j', (yaml, message) => {
  expect(() => parse(yaml)).toThrow(UsageError);
  expect(() => parse(yaml)).toThrow(message);
});

test('refuses exponential aliases and unbounded nesting', () => {
  const levels = Array.from({ length: 12 }, (_, at) => `k${at + 1}: &k${at + 1} [${Array(9).fill(`*k${at}`)}]`);
  expect(() => parse(`${MINIMAL}k0: &k0 [x]\n${levels.join('\n')}`)).toThrow('line 5: write the aliases');
  expect(() => parse(`name: a\nterms: ${'['.repeat(5000)}${']'.repeat(5000)}`)).toThrow(UsageError);
  expect(() => parse('name: a\nterms: &t [*t]')).toThrow(UsageError);
});

test('a damaged file gives a list that round-trips through JSON, or an error with a line number', () => {
  const damage = fc.string({ unit: fc.constantFrom(...':-[]{},*&!#"\n\t 1a?|'), maxLength: 5 });
  const property = fc.property(fc.nat(MINIMAL.length), damage, (at, added) => {
    let list: unknown;
    try {
      list = parse(MINIMAL.slice(0, at) + added + MINIMAL.slice(at));
    } catch (error) {
      return error instanceof UsageError && /^a\.yaml, line [1-9]/.test(error.message);
    }
    expect(parse(JSON.stringify(list))).toEqual(list);
    return true;
  });
  fc.assert(property, { seed: 6, numRuns: 500 });
});

test('reads files as Windows saves them, and refuses a legacy code page', async () => {
  const windows = `\ufeff${MINIMAL.replaceAll('\n', '\r\n')}`;
  for (const bytes of [
    Buffer.from(windows),
    Buffer.from(windows, 'utf16le'),
    Buffer.from(windows, 'utf16le').swap16(),
  ]) {
    expect(await readWatchlist(saved(bytes))).toEqual({ yaml: MINIMAL, list: parse(MINIMAL) });
  }
  await expect(readWatchlist(saved(Buffer.from(MINIMAL, 'latin1')))).rejects.toThrow('line 3: this is not UTF-8');
});

test('finds each preset by its name, and lists them for a name that is unknown', async () => {
  for (const name of presetNames()) expect((await readWatchlist(name)).list.name).toBe(name);
  await expect(readWatchlist('covid-19')).rejects.toThrow('one of covid, reddit-topics, remedy-links');
});
