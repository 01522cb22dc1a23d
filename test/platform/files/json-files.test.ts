import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { LOOKAHEAD } from '../../../src/platform/files/cursor.ts';
import { SEEDED, split, verdicts } from '../../support/reading.ts';

// Some inputs are several megabytes, which a busy machine may not read within the default time.
vi.setConfig({ testTimeout: 60_000 });

const indented = (json: string, by: string): string => by + json.replaceAll('\n', `\n${by}`);

/** Each lays out records that are already JSON text, on one line each unless `indent` is set. */
const LAYOUTS: { name: string; indent?: number; write(records: string[]): string }[] = [
  { name: 'JSON Lines', write: (records) => records.join('\n') },
  { name: 'JSON Lines with CRLF', write: (records) => `${records.join('\r\n\r\n')}\r\n` },
  { name: 'a list on one line', write: (records) => `[${records.join(',')}]` },
  { name: 'a list with leading commas', write: (records) => `[${records.join('\n,')}]\n` },
  { name: 'a list with a record a line', write: (records) => `[\n${records.join(',\n')}\n]` },
  { name: 'a wrapper on one line', write: (records) => `{"n":1,"found":[${records.join(', ')}],"next":{"a":[]}}` },
  { name: 'indented objects', indent: 2, write: (records) => records.join('\n') },
  {
    name: 'an indented wrapper',
    indent: 2,
    write: (records) => `{\n  "data": [\n${indented(records.join(',\n'), '    ')}\n  ],\n  "n": 1\n}`,
  },
];

const words = fc.string({ unit: fc.constantFrom(...'ab ,:"\\{}[]\né😷') });
const bodies = fc.array(
  fc.record({ text: words, tags: fc.array(fc.record({ id: fc.constant('tag') }), { maxLength: 3 }) }),
  { minLength: 3, maxLength: 6 },
);
const chunkSizes = fc.constantFrom(1, 7, 65_536);
const toJson = (list: object[], indent?: number): string[] =>
  list.map((body, id) => JSON.stringify({ id, ...body }, null, indent));

const DAMAGE: ((json: string) => string)[] = [
  (json) => json.slice(0, -1),
  (json) => json.replace('"text"', '"text'),
  (json) => json.replace(/",(\s*"tags")/, ',$1'),
  (json) => json.replace('"tags"', 'tags'),
  (json) => json.replace(',', ' '),
  (json) => json.replace(',', '},'),
];

describe.each(LAYOUTS)('$name', ({ indent, write }) => {
  test('returns the bytes of every record, with any chunk size', async () => {
    await fc.assert(
      fc.asyncProperty(bodies, chunkSizes, async (list, chunkSize) => {
        const records = toJson(list, indent);
        const values = await split(write(records), chunkSize);
        expect(values.map((value) => JSON.parse(String(value)))).toEqual(records.map((json) => JSON.parse(json)));
      }),
      { ...SEEDED, numRuns: 40 },
    );
  });

  test('a broken record is rejected once, and its neighbours go through', async () => {
    const plainBodies = bodies.map((list) => list.map((body) => ({ ...body, text: body.text.replace(/[[\]]/g, '') })));
    await fc.assert(
      fc.asyncProperty(plainBodies, fc.nat(), fc.constantFrom(...DAMAGE), chunkSizes, async (list, n, damage, size) => {
        const broken = n % list.length;
        const records = toJson(list, indent).map((json, id) => (id === broken ? damage(json) : json));
        expect(await verdicts(write(records), size)).toEqual(
          list.map((_, id) => (id === broken ? '!not-json' : `${id}`)),
        );
      }),
      { ...SEEDED, numRuns: 100 },
    );
  });

  test('only the start of a huge record is kept, and a too deeply nested record is rejected as such', async () => {
    const huge = JSON.stringify({ id: 1, text: 'a "b" '.repeat(LOOKAHEAD / 5) }, null, indent);
    const deep = `{"id":3,"text":${'['.repeat(10_000)}${']'.repeat(10_000)}}`;
    const content = write([huge, '{"id":2}', deep, '{"id":4}']);
    expect(await verdicts(content)).toEqual(['!too-large', '2', '!too-deep', '4']);
    expect((await split(content))[0]?.length).toBeLessThan(LOOKAHEAD * 1.1);
  });
});

test('a list that is truncated anywhere keeps its complete records and has one rejection', async () => {
  const records = toJson(Array(3).fill({ text: 'flu', tags: [{ a: 1 }, { a: 2 }] }));
  const content = `{"posts":[${records.join(',')}]}`;
  for (let length = 1; length < content.length; length++) {
    const kept = content.slice(0, length);
    const whole = records.flatMap((json, id) => (kept.includes(json) ? [`${id}`] : []));
    expect(await verdicts(kept), kept).toEqual([...whole, expect.stringMatching(/^!(not-json|cut-short)$/)]);
  }
});

test.each([
  'oops',
  'lu", "id": 0}',
  '{',
  '[',
  '{"id": 0, "tags": [',
  '{"a":',
  '[1, 2]',
  '[broken',
  '<html>',
  'id,text',
])('JSON Lines may start with the line %s', async (line) => {
  const read = await verdicts(`${line}\n{"id":1}\n{"id":2}\n`);
  expect(read.toSorted()).toEqual([expect.stringMatching(/^!/), '1', '2']);
});

test.each([
  ['', []],
  ['[]', []],
  ['{"total": 0, "releases": []}', []],
  ['{"title": "A feed", "items": [{"id": 1}]}', ['1']],
  ['{"response": {"docs": [{"id": 1}]}}', ['1']],
  ['{"posts": [{"id": 1}], "comments": [{"id": 2}]}', ['1', '2']],
  ['{"comments": [{"id": 2, "text": "b"}], "id": 1}', ['1']],
  ['[null, {"id": 1}, "a", [2]]', ['!not-object', '1', '!not-object', '!not-object']],
  ['{"id": 1}\n[]\n{"id": 2} oops\n{"id": 3}{"id": 4}', ['1', '!not-object', '!not-json', '3', '4']],
  ['[{"id": 1}]\n[{"id": 2}]', ['1', '2']],
  ['[\n{"id": 1, "a": "b},{"id": 2}\n]', ['!not-json', '2']],
])('%j gives %j', async (content, expected) => {
  expect(await verdicts(content)).toEqual(expected);
});

test('any jumble of JSON punctuation is read to its end, and the bytes after it are kept', async () => {
  const jumble = fc.string({ unit: fc.constantFrom(...'{}[]",:\\ \n1', '"data":', '{"id":1}'), maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(jumble, chunkSizes, async (text, chunkSize) => {
      expect((await split(`[${text}\n{"id":"last"}\n`, chunkSize)).join()).toContain('{"id":"last"}');
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});

test('a first line of endless brackets does not affect the following lines', async () => {
  expect(await verdicts(`${'['.repeat(LOOKAHEAD * 1.2)}\n{"id":1}\n{"id":2}`)).toEqual(['!too-large', '1', '2']);
});
