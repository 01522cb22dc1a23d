import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { LOOKAHEAD } from '../../../src/platform/files/cursor.ts';
import { SEEDED, split, verdicts } from '../../support/reading.ts';

// Some inputs are several megabytes, which a busy machine may not read within the default time.
vi.setConfig({ testTimeout: 60_000 });

test('returns every cell that was written, in any dialect and with any chunk size', async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab ,;\t"\\\n\rà😷') });
  const dialect = fc.record({
    delimiter: fc.constantFrom(',', ';', '\t'),
    record_delimiter: fc.constantFrom('\n', '\r\n', '\r'),
    quoted: fc.boolean(),
    eof: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(cell, cell)), dialect, fc.constantFrom(1, 999), async (cells, options, size) => {
      const rows = cells.map(([text, note], id) => ({ id: `${id}`, text, note }));
      const csv = stringify(rows, {
        ...options,
        header: true,
        columns: ['id', 'text', 'note'],
        quoted_match: /[\r\n]/,
      });
      expect((await split(csv, size)).map((value) => JSON.parse(String(value)))).toEqual(rows);
    }),
    SEEDED,
  );
});

test.each([
  ['an unclosed quote', '1,"open,x\n2,b,x\n3,c,x', ['!csv-quote', '2', '3']],
  ['an unclosed quote before a quoted cell', '1,"open,x\n2,b,x\n3,"c\nd",x', ['!csv-quote', '2', '3']],
  ['an unclosed quote in a cell of two lines', '1,"a\nb,x\n2,"c",x', ['!csv-quote', '2']],
  ['a quote that is not doubled', '1,"a "b" c",x\n2,5" tall,x', ['!csv-quote', '2']],
  ['too many and too few cells', '1,a,b,x\n2,a\n3,c,x,,', ['!csv-cells', '!csv-cells', '3']],
  ['an end inside a cell', '1,a,x\n2,"b\nc', ['1', '!csv-quote']],
  ['empty rows and a repeated header', '\n,,\n1,a,x\nid,text,note\n2,b,x\n', ['1', '2']],
])('with %s', async (_, rows, expected) => {
  expect(await verdicts(`id,text,note\n${rows}`)).toEqual(expected);
});

test('a broken row keeps its bytes', async () => {
  expect(String((await split('id,text\n1,"café\n2,b'))[0])).toMatch(/\n1,"café$/);
});

test('a repeated column does not overwrite the first', async () => {
  expect(await verdicts('id,text,id\n1,a,2')).toEqual(['1']);
});

test.each([`"${'a ""b""\n'.repeat(LOOKAHEAD / 6)}"`, 'a'.repeat(LOOKAHEAD * 1.5)])(
  'a huge cell causes only its own row to be rejected (%#)',
  async (cell) => {
    expect(await verdicts(`id,text,note\n1,${cell},x\n2,b,x`)).toEqual(['!too-large', '2']);
  },
);

test('an unclosed quote causes only one row to be rejected, even when no quote follows for megabytes', async () => {
  const rows = Array.from({ length: 50 }, (_, id) => `${id},${'a'.repeat(LOOKAHEAD / 40)}`);
  expect(await verdicts(`id,text\nx,"open\n${rows.join('\n')}`)).toEqual([
    '!csv-quote',
    ...rows.map((_, id) => `${id}`),
  ]);
});
