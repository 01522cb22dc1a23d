import fc from 'fast-check';
import { expect, test } from 'vitest';
import { feedRecords } from '../../../src/domain/records/containers/feeds.ts';
import { isWideTable, unpivotRow } from '../../../src/domain/records/containers/wide-table.ts';
import { parseMessage } from '../../../src/domain/records/parse.ts';

const recordOf = (object) => parseMessage(Buffer.from(JSON.stringify(object)), 'other.health').record;

test.each([
  { unique_key: '61234567', created_date: '2026-03-09T21:05:00.000', complaint_type: 'Mold', descriptor: 'N/A' },
  { 'Unique Key': '61234567.0', 'Created Date': '03/09/2026 09:05:00 PM', 'Complaint Type': 'Mold' },
  {
    'Unique Key': '61,234,567',
    'Created Date': '2026 Mar 09 09:05:00 PM',
    'Problem (formerly Complaint Type)': 'Mold',
  },
  { source: 'NYC_311', id: 61234567, timestamp: '2026-03-09T21:05:00.000', type: 'Mold' },
])('a complaint is the same in every form: %#', (row) => {
  expect(recordOf(row)).toMatchObject({ id: 'nyc_311:61234567', text: 'Mold', time: new Date('2026-03-10T01:05:00Z') });
});

test('keys that a spreadsheet rounded do not merge two complaints', () => {
  const [a, b] = ['Mold', 'Rodent'].map((type) => recordOf({ unique_key: '6.12E+07', complaint_type: type }));
  expect(a.id).not.toBe(b.id);
});

test('a row of the daily table gives its counts, without averages or blanks', () => {
  const row = { date_of_interest: '03/09/2022', CASE_COUNT: '40', CASE_COUNT_7DAY_AVG: '38', DEATH_COUNT: '' };
  const records = unpivotRow({ ...row, 'si death count': 0 }).map(recordOf);
  expect(records.map(({ observation }) => [observation.series, observation.value])).toEqual([
    ['COVID-19 daily confirmed cases, Total (Number)', 40],
    ['COVID-19 daily deaths, Staten Island (Number)', 0],
  ]);
  expect(records[0].time).toEqual(new Date('2022-03-09T05:00:00Z'));
  expect(isWideTable(['date_of_interest', 'text'])).toBe(false);
  expect(unpivotRow({ date: '03/09/2022', CASE_COUNT: '40' })).toBeUndefined();
});

const FEEDS = {
  rss: (title) => `<rss version="2.0"><channel><title>N</title><link>https://news.example/</link><item>
    <title>${title}</title><link>/a</link><guid isPermaLink="false">7</guid><description>&lt;p>Flu is up</description>
    <pubDate>Mon, 09 Mar 2026 12:00:00 GMT</pubDate></item></channel></rss>`,
  rdf: (title) => `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://purl.org/rss/1.0/"
    xmlns:dc="http://purl.org/dc/elements/1.1/"><channel><title>N</title></channel><item rdf:about="urn:a">
    <title>${title}</title><link>https://news.example/a</link><description>Flu is up</description>
    <dc:date>2026-03-09T12:00:00Z</dc:date></item></rdf:RDF>`,
  atom: (
    title,
  ) => `<feed xmlns="http://www.w3.org/2005/Atom"><title>N</title><entry><id>urn:a</id><title>${title}</title>
    <link rel="replies" href="https://news.example/c"/><link href="https://news.example/a"/>
    <updated>2026-03-09T12:00:00Z</updated><content type="html">&lt;b>Flu&lt;/b> is up</content></entry></feed>`,
};

test.each([
  ['rss', 'rss:news.example/7'],
  ['rdf', 'rss:urn:a'],
  ['atom', 'rss:urn:a'],
])('an item of %s is an article', (format, id) => {
  expect(feedRecords(FEEDS[format]('Q&amp;A: ages &lt;5')).map(recordOf)).toMatchObject([
    { id, text: 'Q&A: ages <5\nFlu is up', link: 'https://news.example/a', time: new Date('2026-03-09T12:00:00Z') },
  ]);
});

test('a damaged feed gives articles or an error for the user, never a crash', () => {
  const property = fc.property(
    fc.constantFrom(...Object.values(FEEDS)),
    fc.nat(400),
    fc.string(),
    (feed, at, noise) => {
      let items: object[];
      try {
        items = feedRecords(feed('Title').slice(0, at) + noise + feed('Title').slice(at + 5));
      } catch (error) {
        return error.name === 'TocsinError';
      }
      return items.every((item) => recordOf(item).kind === 'article');
    },
  );
  fc.assert(property, { seed: 9, numRuns: 200 });
});
