import { expect, test } from 'vitest';
import { parseMessage } from '../../../src/domain/records/parse.ts';
import { sourceNamed } from '../../../src/features/sources/list.ts';
import { serveWeb } from '../../support/web.ts';
import { newPoller } from './city-poller.ts';

const listed = (name, date) => `<p><strong>${date}</strong><br><a href="/press/pr2026/${name}.page">On ${name}</a></p>`;
const PAGE = {
  body: '<nav><p>Flu shots</p></nav><div class="span6 about-description"><p>Two cases.</p></div><p>Legal',
};

async function newPress(index, pages = {}) {
  const web = await serveWeb(({ url }) =>
    url.pathname === '/press/recent.page' ? { body: index } : (pages[/(\w+)\.page/.exec(url.pathname)[1]] ?? PAGE),
  );
  return { web, poller: newPoller(sourceNamed('nyc_press'), { pressUrl: `${web.url}/press/recent.page` }) };
}

test('a release has its date and its own text, and is fetched once', async () => {
  const { web, poller } = await newPress(`<a href="/about.page">About</a>${listed('measles', 'March&nbsp;9, 2026')}`);
  const { records } = await poller.poll();
  expect(records.map((each) => parseMessage(Buffer.from(JSON.stringify(each)), 'other.health').record)).toMatchObject([
    {
      id: `nyc_press:${web.url}/press/pr2026/measles.page`,
      text: 'On measles\nTwo cases.',
      time: new Date('2026-03-09T04:00:00Z'),
    },
  ]);
  expect(await poller.poll()).toEqual({ records: [] });
  expect(web.requests).toHaveLength(3);
});

test('a page that fails is reported and tried again, and a missing page is published with only its title', async () => {
  const pages = { mumps: { status: 403 }, polio: { status: 404 } };
  const { poller } = await newPress(listed('mumps', 'May 2, 2026') + listed('polio', 'May 1, 2026'), pages);
  expect(await poller.poll()).toMatchObject({
    records: [{ title: 'On polio', full_text: null }],
    error: { status: 403 },
  });
  pages.mumps = PAGE;
  expect((await poller.poll()).records).toMatchObject([{ title: 'On mumps', full_text: 'Two cases.' }]);
});

test("a link to another site is published and isn't followed", async () => {
  const other = await serveWeb(() => PAGE);
  const { poller } = await newPress(`<a href="${other.url}/press/pr2026/joint.page">Joint notice</a>`);
  expect((await poller.poll()).records).toMatchObject([{ title: 'Joint notice', date: null, full_text: null }]);
  expect(other.requests).toEqual([]);
});

test('an index with no releases is a failure', async () => {
  const { poller } = await newPress('<p>We have moved. <a href="/">Home</a></p>');
  expect((await poller.poll()).error.message).toContain('links to no press releases');
});

test('a site that refuses the user agent is named as such, and another one can be set', async () => {
  const index = '<p>March 2, 2026 <a href="/press/pr2026/flu.page">Flu</a></p>';
  const web = await serveWeb(({ headers }) =>
    headers['user-agent'] === 'Accepted/1.0' ? { body: index } : { status: 403, body: '' },
  );
  const poller = newPoller(sourceNamed('nyc_press'), { pressUrl: web.url });
  const { error } = await poller.poll();
  expect(error.message).toMatch(/403.*refuse user agents.*--user-agent/);
  expect(error.message).not.toContain('key');
  expect(await poller.poll({ userAgent: 'Accepted/1.0' })).toMatchObject({ records: [{ title: 'Flu' }] });
});
