import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { isDuplicate } from '../../../src/domain/analysis/duplicates/fingerprint.ts';
import { parseMessage } from '../../../src/domain/records/parse.ts';
import { cityDay, parseTime } from '../../../src/domain/records/time.ts';
import { readMessages } from '../../../src/platform/files/index.ts';
import { folderWith, recordOf } from '../../support/reading.ts';
import { analyzer } from '../../support/tables.ts';

async function read(...lines) {
  const [records, warnings] = [[], []];
  const path = join(folderWith({ input: lines.join('\n') }), 'input');
  for await (const { value, topic } of readMessages(path, { report: (warning) => warnings.push(warning) }))
    records.push(parseMessage(value, topic).record);
  return { records, ids: records.map((record) => record?.id), warnings: warnings.join('\n') };
}

const feed = (...items) =>
  `<rss version="2.0"><channel><title>t</title>${items.map((item) => `<item>${item}</item>`).join('')}</channel></rss>`;

describe('different records get different ids', () => {
  test('by an id column of another name, and the first keeps the id that it always had', async () => {
    const { ids, warnings } = await read(
      'Accession,text,date',
      '701,mumps confirmed,2026-05-01',
      '702,mumps confirmed,2026-05-01',
      '702,mumps confirmed,2026-05-01',
    );
    expect([ids[0], ids[2], new Set(ids).size]).toEqual([
      recordOf({ text: 'mumps confirmed', date: '2026-05-01' }).id,
      ids[1],
      2,
    ]);
    expect(warnings).toContain('"Accession"');
  });

  test('but not when a post is scraped again', async () => {
    const { ids, warnings } = await read(
      'text,date,likes,scraped_at',
      'I have mumps,2026-05-01,1,2026-05-02',
      'I have mumps,2026-05-01,9,2026-05-03',
    );
    expect([ids[0], warnings]).toEqual([ids[1], '']);
  });

  test.each(['1.23457E+17', '"1,23457E+17"', '123456789012346000'])(
    'when a spreadsheet rounded them to %s',
    async (id) => {
      const { ids, warnings } = await read('id,text', `${id},I have mumps`, `${id},I have the flu`);
      expect([new Set(ids).size, warnings]).toEqual([2, expect.stringContaining('rounded')]);
    },
  );

  test.each([
    (n) => `<title>Story ${n}</title><link>https://news.example/${n}</link><guid>same</guid>`,
    (n) => `<title>Story ${n}</title><link>https://news.example/alerts</link>`,
  ])('in a feed that gives them one guid or link', async (item) => {
    const [first, later] = [await read(feed(item(1), item(2))), await read(feed(item(3), item(1), item(2)))];
    expect([new Set(later.ids).size, later.ids.slice(1)]).toEqual([3, first.ids]);
  });
});

test('stories on one page are duplicates only if they can be the same story', () => {
  const print = (text) =>
    analyzer.fingerprint({ kind: 'article', source: 'rss', text, author: null, link: 'https://news.example/live' });
  expect(isDuplicate(print('Mumps advisory for Harlem'), print('Measles advisory for Harlem'))).toBe(false);
  expect(isDuplicate(print('Mumps advisory for Harlem'), print('Mumps spreads to Astoria'))).toBe(true);
});

test.each([
  ['Tue, 05 May 2026 09:00:00 CEST', '2026-05-05T07:00'],
  ['Tue, 05 May 2026 09:00:00 ET', '2026-05-05T13:00'],
  ['5 Jan 2026 09:00 PT', '2026-01-05T17:00'],
  ['Tuesday, May 5, 2026 - 09:00', '2026-05-05T13:00'],
  ['Tue, 05/05/2026 - 09:00', '2026-05-05T13:00'],
  ['mar, 05 may 2026 09:00:00 GMT', '2026-05-05T09:00'],
  ['5 de enero de 2026', '2026-01-05T05:00'],
  ['05MAY2026', '2026-05-05T04:00'],
  ['05MAY26:09:30:00', '2026-05-05T13:30'],
  ['the 5th of May, 2026', '2026-05-05T04:00'],
  ['9:30 AM · May 5, 2026', '2026-05-05T13:30'],
  ['05/May/2026:09:00:00 +0000', '2026-05-05T09:00'],
  ['2026-W19-2', '2026-05-05T04:00'],
  ['20260505090000', '2026-05-05T13:00'],
  ['1777971600000000', '2026-05-05T09:00'],
])('%s is %s UTC', (text, utc) => {
  expect(parseTime(text)?.toISOString().slice(0, 16)).toBe(utc);
});

test.each(['publishedAt', 'posted_at', 'Date Posted'])('%s is a date field', (name) => {
  expect(cityDay(recordOf({ text: 'flu', [name]: '2026-05-05' }).time)).toBe('2026-05-05');
});

test('a date that is unreadable, or in an unknown field, is reported and marked; no date at all is neither', async () => {
  const { records, warnings } = await read(
    'id,text,date,onset date',
    '1,flu,May 5th,',
    '2,flu,,2026-05-05',
    '3,flu,NA,',
  );
  expect(records.map(({ undated }) => undated)).toEqual([true, true, false]);
  expect(warnings).toMatch(/1 record has a date that can't be read \(the first on line 2\).*\n.*"onset date"/);
});

describe('a table of metrics and values', () => {
  test('is split by a further column only where rows would overwrite each other', async () => {
    const split = await read('date,metric,ward,value', '2026-05-01,Mumps cases,A,1', '2026-05-01,Mumps cases,B,2');
    expect(split.ids).toEqual(['nyc_covid:Mumps cases|A||2026-05-01', 'nyc_covid:Mumps cases|B||2026-05-01']);
    const whole = await read('date,metric,ward,value', '2026-05-01,Mumps cases,A,1', '2026-05-02,Mumps cases,B,2');
    expect(whole.ids).toEqual(['nyc_covid:Mumps cases|||2026-05-01', 'nyc_covid:Mumps cases|||2026-05-02']);
  });

  test.each([
    ['date', '2020-W53', '2020-12-28'],
    ['date', '2026-05', '2026-05-01'],
    ['date', '2026-05-05T00:00:00Z', '2026-05-05'],
    ['week_ending', '2026-05-09', '2026-05-03'],
    ['year,week', '2026,18', '2026-05-03'],
  ])('with %s of %s is dated %s', async (columns, cells, day) => {
    const { records } = await read(`${columns},metric,value`, `${cells},Mumps cases,3`);
    expect(cityDay(records[0].time)).toBe(day);
  });

  test('skips suppressed values, and needs its column of values', async () => {
    const { records, warnings } = await read(
      'date,metric,value',
      '2026-05-01,Mumps cases,<5',
      '2026-05-02,Mumps cases,-99',
    );
    expect([records, warnings]).toEqual([[undefined, undefined], expect.stringContaining('2 suppressed values')]);
    await expect(read('date,metric', '2026-05-01,Mumps cases')).rejects.toThrow('no column "value"');
    await expect(read('date,count', '2026-05-01,3')).rejects.toThrow('tocsin import');
  });
});

test('a message that names a data set is a whole value of it, or is rejected', () => {
  const value = {
    ...{
      tocsin_data_set: 'visits',
      series: 'visits',
      key: '0123456789abcdef',
      layout: 'a',
      subject: 'Mumps',
      measure: 'count',
    },
    ...{
      unit: null,
      step: 'day',
      rate: false,
      zip: '10025',
      latitude: 40.8,
      date: '2026-05-05',
      value: 3,
      cases: [[3, 'Bronx', null, null, null]],
    },
  };
  const outcomeOf = (changes) =>
    parseMessage(Buffer.from(JSON.stringify({ ...value, ...changes })), 'tables.health').outcome;
  expect(recordOf(value)).toMatchObject({ id: 'visits:table/0123456789abcdef/2026-05-05', observation: { value: 3 } });
  for (const name of Object.keys(value))
    for (const wrong of ['\0', {}, [[]]]) expect(outcomeOf({ [name]: wrong }), name).toBe('rejected');
  expect(outcomeOf({ date: '2026-02-30' })).toBe('rejected');
});
