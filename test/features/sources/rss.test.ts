import { expect, test } from 'vitest';
import { parseMessage } from '../../../src/domain/records/parse.ts';
import { rss } from '../../../src/features/sources/connectors/rss.ts';
import { sourceNamed } from '../../../src/features/sources/list.ts';
import { serveWeb } from '../../support/web.ts';
import { newPoller } from './city-poller.ts';

const feed = (...items) => `<rss version="2.0"><channel><title>News</title>${items.join('')}</channel></rss>`;
const item = (title, more = '') => `<item><title>${title}</title>${more}</item>`;
const titlesOf = ({ records }) => records.map(({ title }) => title);

test('items with no guid, a bad date or a 4,000-character link become distinct records, published once', async () => {
  const long = `https://news.example/${'a'.repeat(4000)}`;
  const body = feed(
    item('One', `<link>${long}1</link><pubDate>the other day</pubDate>`),
    item('Two', `<link>${long}2</link><pubDate>Mon, 09 Mar 2026 08:00:00 EST</pubDate>`),
    item('Three'),
    item('Four'),
  );
  const poller = newPoller(rss, { feeds: [(await serveWeb(() => ({ body }))).url] });
  const { records } = await poller.poll();
  const parsed = records.map((each) => parseMessage(Buffer.from(JSON.stringify(each)), 'rss.health').record);
  expect(new Set(parsed.map(({ id }) => id)).size).toBe(4);
  expect(parsed[0]).toMatchObject({ id: expect.stringMatching(/^rss:.{1,200}$/), time: null, link: `${long}1` });
  expect(parsed[1].time).toEqual(new Date('2026-03-09T13:00:00Z'));
  expect(await poller.poll()).toEqual({ records: [] });
});

async function newTaggedFeed(items, etag) {
  const web = await serveWeb(({ headers }) =>
    headers['if-none-match'] === etag() ? { status: 304 } : { headers: { etag: etag() }, body: feed(...items) },
  );
  return { web, poller: newPoller(rss, { feeds: [web.url] }) };
}

test('an ETag that never changes does not hide new items', async () => {
  const items = [];
  const { poller } = await newTaggedFeed(items, () => '"same"');
  expect(await poller.poll()).toEqual({ records: [] });
  for (const title of ['One', 'Two', 'Three']) {
    items.push(item(title));
    expect(titlesOf(await poller.poll())).toEqual([title]);
  }
});

test('an ETag that has changed is sent, for two hours', async () => {
  const items = [item('One')];
  const { web, poller } = await newTaggedFeed(items, () => `"${Math.min(items.length, 2)}"`);
  await poller.poll();
  items.push(item('Two'));
  await poller.poll();
  expect(await poller.poll()).toEqual({ records: [] });
  expect(web.requests[2].headers['if-none-match']).toBe('"2"');
  items.push(item('Three'));
  expect(titlesOf(await poller.poll({ now: new Date('2026-03-10T19:00:00Z') }))).toEqual(['Three']);
});

test('failing feeds are reported without stopping the others, and Retry-After is honoured', async () => {
  const replies = {
    '/busy': { status: 429, headers: { 'retry-after': '3600' } },
    '/page': { body: '<html><p>Subscribe</p></html>' },
    '/good': { body: feed(item('One')) },
  };
  const web = await serveWeb(({ url }) => replies[url.pathname]);
  const poller = newPoller(rss, { feeds: Object.keys(replies).map((path) => `${web.url}${path}?key=secret`) });
  const first = await poller.poll();
  expect(titlesOf(first)).toEqual(['One']);
  expect(first.error.message).toMatch(/^2 of 3 .*busy answered 429.*page: Found HTML in place of a feed/);
  expect(first.error.retryAfterMs).toBeUndefined();
  expect(first.error.message + JSON.stringify(poller.cursor)).not.toContain('secret');
  await poller.poll();
  expect(web.requests.slice(3).map(({ url }) => url.pathname)).toEqual(['/page', '/good']);
});

test('one source resets four connections and answers 502 with HTML, while another keeps working', async () => {
  const gateway = { status: 502, headers: { 'content-type': 'text/html' }, body: '<h1>Oops</h1>' };
  const broken = await serveWeb((_, count) => (count <= 4 ? 'reset' : gateway));
  const good = await serveWeb(() => ({ body: feed(item('One')) }));
  const [complaints, news] = await Promise.all([
    newPoller(sourceNamed('nyc_311'), { socrataUrl: broken.url }).poll(),
    newPoller(rss, { feeds: [good.url] }).poll(),
  ]);
  expect(complaints.error.message).toContain('(ECONNRESET), then answered 502 Bad Gateway with an HTML page');
  expect(titlesOf(news)).toEqual(['One']);
});
