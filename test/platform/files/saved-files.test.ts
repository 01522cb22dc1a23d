import { execFileSync } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test, vi } from 'vitest';
import type { SourceRecord } from '../../../src/domain/records/record.ts';
import { cityDay } from '../../../src/domain/records/time.ts';
import { findFiles, readMessages } from '../../../src/platform/files/index.ts';
import type { ReadOptions } from '../../../src/platform/files/options.ts';
import { folderWith, messagesOf, recordOf, SEEDED, verdictOf } from '../../support/reading.ts';
import { tableOf } from '../../support/tables.ts';

vi.setConfig({ testTimeout: 60_000 });

const fileOf = (content: string | Buffer): string => join(folderWith({ posts: content }), 'posts');

async function readPath(path: string, options: ReadOptions = {}) {
  const records: SourceRecord[] = [];
  const warnings: string[] = [];
  for await (const { value } of readMessages(path, { ...options, report: (warning) => warnings.push(warning) })) {
    records.push(recordOf(String(value)));
  }
  return { records, warnings, days: records.map(({ time }) => time && cityDay(time)) };
}

const read = (content: string | Buffer, options?: ReadOptions) => readPath(fileOf(content), options);

test('a table gives the same records however it was saved', async () => {
  const row = fc.record({
    text: fc.stringMatching(/^[a-z]{1,5}[é,;" \n][a-z]{1,5}$/),
    day: fc.integer({ min: 1, max: 28 }),
    month: fc.integer({ min: 1, max: 12 }),
  });
  const saving = fc.record({
    delimiter: fc.constantFrom(',', ';', '\t'),
    record_delimiter: fc.constantFrom('\n', '\r\n', '\r'),
    above: fc.constantFrom([], [['Summary'], []], [['Tips, by day', '', '']]),
    header: fc.constantFrom(['text', 'created_at', 'lat', 'lon'], [' TEXT', 'Created At ', 'Lat', 'Lon']),
    date: fc.constantFrom<(day: number, month: number) => string>(
      (day, month) => `${month}/${day}/25 12:00 AM`,
      (day, month) => `${day}/${month}/2025`,
      (day, month) => `${day}.${month}.2025`,
      (day, month) => `${Date.UTC(2025, month - 1, day) / 86_400_000 + 25_569}`,
    ),
    encode: fc.constantFrom<(csv: string) => Buffer>(
      (csv) => Buffer.from(`\ufeff${csv}`),
      (csv) => Buffer.from(csv, 'latin1'),
      (csv) => Buffer.from(csv, 'utf16le'),
      (csv) => gzipSync(Buffer.from(csv, 'utf16le').swap16()),
    ),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(row), saving, async (some, { above, header, date, encode, ...dialect }) => {
      const rows = [...some, { text: 'last', day: 20, month: 3 }];
      const cells = rows.map(({ text, day, month }) => [text, date(day, month), '40,7', '-73,9']);
      const csv = stringify([...above, header, ...cells], { ...dialect, quoted_match: /\n/ });
      expect((await read(encode(csv))).records).toEqual(
        rows.map(({ text, day, month }) => recordOf({ text, date: `2025-${month}-${day}`, lat: 40.7, lon: -73.9 })),
      );
    }),
    SEEDED,
  );
});

test('Windows-1252 is read with a warning, and another script is rejected', async () => {
  const { records, warnings } = await read(Buffer.from('text\n\x93caf\xe9\x94 \x80', 'latin1'));
  expect([records[0]?.text, warnings]).toEqual(['“café” €', [expect.stringContaining('Windows-1252')]]);
  const [russian] = await messagesOf(Buffer.from('text\n\xe3\xf0\xe8\xef\xef', 'latin1'));
  expect(russian && verdictOf(russian.value)).toBe('!not-utf8');
});

test('a row of totals is skipped, but not a series or a text of that name', async () => {
  expect(await read('id,text\n1,flu\nTotal,')).toMatchObject({
    records: [{ text: 'flu' }],
    warnings: [expect.stringContaining('totals')],
  });
  expect((await read('text\nTotal')).records).toHaveLength(1);
  expect((await tableOf(['series,date,count\nTotal,2025-01-01,3\nTotal,,3'])).only).toHaveLength(1);
});

test.each(['(73.9)', '73.9-', '－７３.９'])('the longitude %s is west', async (cell) => {
  expect((await read(`text,lat,lon\nflu,40.7,${cell}`)).records[0]?.hints.longitude).toBe(-73.9);
});

test('an id that was saved as 12.0 is 12', async () => {
  expect((await read('id,text\n12.0,flu')).records[0]?.id).toBe('other:12');
});

test('a sep= line names the separator', async () => {
  expect((await read('sep=;\ntext;a,b,c\nflu, again;1')).records[0]?.text).toBe('flu, again');
});

describe('day or month', () => {
  const ambiguous = 'text,date\nflu,01/02/2025\n';
  const late = `${ambiguous}${`${'a'.repeat(5000)},03/04/2025\n`.repeat(500)}flu,13/02/2025\nflu,05/02/2025`;

  test.each(['file', 'pipe'])('a late row decides the order for the whole %s', async (kind) => {
    const path = join(folderWith({}), kind);
    if (kind === 'pipe') execFileSync('mkfifo', [path]);
    const written = writeFile(path, late);
    if (kind === 'file') await written;
    const { days, warnings } = await readPath(path);
    expect(days).toEqual(['2025-02-01', ...Array(500).fill('2025-04-03'), '2025-02-13', '2025-02-05']);
    expect(warnings).toEqual([]);
  });

  test('when every date is ambiguous, the month is first, and one warning names the flag', async () => {
    expect(await read(`${ambiguous}flu,03/04/2025`)).toMatchObject({
      days: ['2025-01-02', '2025-03-04'],
      warnings: [expect.stringContaining('--date-order dmy')],
    });
    expect(await read(ambiguous, { dateOrder: 'dmy' })).toMatchObject({ days: ['2025-02-01'], warnings: [] });
  });

  test('another date column can decide the order', async () => {
    expect((await read('text,date,Closed Date\nflu,01/02/2025,14/02/2025')).days).toEqual(['2025-02-01']);
  });

  test('a file with both orders gets a warning', async () => {
    expect((await read(`${ambiguous}a,13/01/2025\nb,01/13/2025`)).warnings).toEqual([
      expect.stringContaining('other order'),
    ]);
  });
});

test.each([
  [';', ['1,200', '8,25'], [1.2, 8.25]],
  [';', ['1.200', '1.234,5'], [1200, 1234.5]],
  [';', ['1.200', '8.25'], [1.2, 8.25]],
  ['\t', ['1,200', '1 300'], [1200, 1300]],
  [',', ['1.200', '7'], [1.2, 7]],
])('with %j between cells, the counts %j are %j', async (separator, cells, counts) => {
  const lines = cells.map((cell, index) => `2025-01-0${index + 1}${separator}${cell}`);
  expect((await tableOf([`date${separator}count`, ...lines])).only).toEqual(counts);
});

describe.each([
  'Ref,Said,When,id,type,date\n7,flu,20/3/2025,1,tip,2020-01-01',
  '{"Ref": 7, "Said": "flu", "When": "20/3/2025", "id": 1, "type": "tip", "date": "2020-01-01"}',
])('columns of %j', (content) => {
  test('that are chosen explicitly override the default ones', async () => {
    const { records, days } = await read(content, { textColumn: 'said', idColumn: 'ref', timeColumn: 'when' });
    expect([records[0]?.id, records[0]?.text, days]).toEqual(['other:7', 'flu', ['2025-03-20']]);
  });

  test('are listed when one is missing', async () => {
    await expect(read(content, { idColumn: 'key' })).rejects.toThrow(/no column "key".*"Ref", "Said".*--id-column/);
    await expect(findFiles([fileOf(content.replace('type', 'sort'))])).rejects.toThrow(/"Said".*--text-column/);
  });
});

test('one record with text, however late, makes JSON readable', async () => {
  expect((await read(`${'{"id": 1}\n'.repeat(50)}{"text": "flu"}`)).records).toHaveLength(51);
});

test.each(['%\n%', '[%, %]'])(
  "Python's NaN and Infinity are null in a file (%#), and stay in a text",
  async (layout) => {
    const record = '{"id": 1, "text": "café \\" NaN", "author": NaN, "score": -Infinity}';
    const expected = { text: 'café " NaN', author: null, score: 0 };
    expect((await read(layout.replaceAll('%', record))).records).toMatchObject([expected, expected]);
  },
);

test('a feed is read in the encoding that it declares', async () => {
  const item = '<item><guid>1</guid><link>https://example.org/1</link><title>\xe3\xf0\xe8\xef\xef</title></item>';
  const feed = `<?xml version="1.0" encoding="windows-1251"?><rss><channel>${item}</channel></rss>`;
  expect((await read(Buffer.from(feed, 'latin1'))).records).toMatchObject([{ source: 'rss', text: 'грипп' }]);
});

function workbook(rows: string, settings = ''): Buffer {
  const parts = {
    'xl/workbook.xml': `<workbook>${settings}<sheets><sheet state="hidden" r:id="a"/><sheet r:id="b"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': '<Relationships><Relationship Id="b" Target="sheets/b.xml"/></Relationships>',
    'xl/sharedStrings.xml': '<sst><si><t>text</t></si><si><r><t>flu &amp; </t></r><r><t>"fever"</t></r></si></sst>',
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>',
    'xl/sheets/b.xml': `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
  };
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))));
}

test.each([
  ['', 45_658.5],
  ['<workbookPr date1904="1"/>', 44_196.5],
])('a workbook gives its first visible sheet (%#)', async (settings, serial) => {
  const rows =
    '<row><c r="A1" t="s"><v>0</v></c><c r="C1" t="inlineStr"><is><t>date</t></is></c></row><row/>' +
    `<row><c r="A3" t="s"><v>1</v></c><c r="C3" s="1"><v>${serial}</v></c></row>` +
    '<row><c r="A4" t="str"><f>A1</f><v>a_x000A_b</v></c></row>';
  expect((await read(workbook(rows, settings))).records).toMatchObject([
    { text: 'flu & "fever"', time: new Date('2025-01-01T17:00:00Z') },
    { text: 'a\nb', time: null },
  ]);
});

function workbookOf(sheets: { name: string; cells: string[]; state?: string }[]): Buffer {
  const tabs = sheets.map(({ name, state = 'visible' }) => `<sheet name="${name}" state="${state}" r:id="${name}"/>`);
  const links = sheets.map(({ name }) => `<Relationship Id="${name}" Target="${name}.xml"/>`);
  const rowOf = (cell: string): string => `<row><c t="str"><v>${cell}</v></c></row>`;
  return Buffer.from(
    zipSync({
      'xl/workbook.xml': strToU8(`<workbook>${tabs.join('')}</workbook>`),
      'xl/_rels/workbook.xml.rels': strToU8(`<Relationships>${links.join('')}</Relationships>`),
      ...Object.fromEntries(
        sheets.map(({ name, cells }) => [
          `xl/${name}.xml`,
          strToU8(`<sheetData>${cells.map(rowOf).join('')}</sheetData>`),
        ]),
      ),
    }),
  );
}

describe('in a workbook with several sheets', () => {
  const blank = { name: 'Blank', cells: [''] };
  const march = { name: 'March', cells: ['text', 'flu'] };

  test('empty sheets are skipped without a warning', async () => {
    expect(await read(workbookOf([blank, march]))).toMatchObject({ records: [{ text: 'flu' }], warnings: [] });
  });

  test('the warning names each unread sheet that has data', async () => {
    const sheets = [{ ...march, name: 'Old', state: 'hidden' }, march, blank, { ...march, name: 'April' }];
    const { records, warnings } = await read(workbookOf(sheets));
    expect(records).toHaveLength(1);
    expect(warnings).toEqual([expect.stringMatching(/sheet "March" is read.* "Old" \(hidden\), "April"\./)]);
  });

  test('the error names the other sheets when the first is only a cover sheet', async () => {
    const path = fileOf(workbookOf([{ name: 'Cover', cells: ['Tips'] }, march]));
    await expect(findFiles([path])).rejects.toThrow(/no text column.*data in "March"/);
  });
});

test.each([',,-', ',UTC,count', '(text),[yyyy-mm-dd hh:mm],"per 100,000"', ',,%'])(
  'the units %s under a header are skipped, with a warning',
  async (units) => {
    const { days, warnings } = await read(`text,date,score\n${units}\nflu,2025-03-20,1`);
    expect([days, warnings]).toEqual([['2025-03-20'], ['posts: line 2 contains only units, and is skipped.']]);
  },
);

test.each(['cases,,', '[deleted],-,-', '-,2025-03-20,-', 'flu,-,-', 'flu,,\n-,-,-'])(
  'the rows %j are records',
  async (rows) => {
    const { records, warnings } = await read(`text,date,score\n${rows}`);
    expect([records.length, warnings]).toEqual([rows.split('\n').length, []]);
  },
);

test.each([
  ['a gzip bomb', () => gzipSync(`text\n${' '.repeat(40 * 2 ** 20)}`), 'zip bomb'],
  ['an xlsx bomb', () => workbook(' '.repeat(40 * 2 ** 20)), 'zip bomb'],
  ['truncated gzip', () => gzipSync('text\nflu').subarray(0, 15), 'unexpected end'],
  ['another archive', () => Buffer.from(zipSync({ a: strToU8('a') })), 'not an xlsx workbook'],
])('%s is refused', async (_, content, message) => {
  await expect(messagesOf(content())).rejects.toThrow(message);
});
