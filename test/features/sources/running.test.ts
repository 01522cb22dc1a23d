import { historyToJSON } from '@temporalio/common/lib/proto-utils';
import { expect, onTestFinished, test } from 'vitest';
import { totals } from '../../../src/features/records/totals.ts';
import { listSources, sourceProblem } from '../../../src/features/sources/manage.ts';
import { pollSource } from '../../../src/features/sources/poll.ts';
import { getCursor, setEnabled, sourceStates } from '../../../src/features/sources/queries.ts';
import { openContext } from '../../../src/platform/context.ts';
import { withTemporal } from '../../../src/platform/temporal/client.ts';
import { loadSettings } from '../../../src/settings.ts';
import { PIPELINE_QUEUE } from '../../../workflows/names.ts';
import { newHome } from '../../support/cli.ts';
import { until } from '../../support/fixtures.ts';
import { newPipeline } from '../../support/stages.ts';
import { newContext, post } from '../../support/store.ts';
import { serveWeb } from '../../support/web.ts';
import { runningPipeline } from '../../support/workers.ts';

const BAD_GATEWAY = { status: 502, headers: { 'content-type': 'text/html' }, body: '<html>Bad gateway</html>' };

function feed(titles) {
  const items = titles.map(
    (title, n) =>
      `<item><guid>${n}</guid><title>${title}</title><pubDate>Sun, 01 Feb 2026 12:00:00 GMT</pubDate></item>`,
  );
  return { body: `<rss version="2.0"><channel><title>News</title>${items.join('')}</channel></rss>` };
}

test('one source resets four connections, then answers 502, and one hangs, while another keeps working', async () => {
  const titles = ['Measles outbreak in Brooklyn'];
  const broken = await serveWeb((_request, count) => (count <= 4 ? 'reset' : BAD_GATEWAY));
  const slow = await serveWeb(() => 'hang');
  const news = await serveWeb(() => feed(titles));
  const unused = await serveWeb(() => BAD_GATEWAY);
  const { home, json, run, start } = newHome({
    TOCSIN_SOCRATA_URL: broken.url,
    TOCSIN_SOCRATA_TOKEN: 'hush-hush',
    TOCSIN_PRESS_URL: slow.url,
    TOCSIN_FEEDS: news.url,
    TOCSIN_RESPIRATORY_URL: unused.url,
    TOCSIN_SOURCE_URLS: `nyc_wastewater=${unused.url}`,
    TOCSIN_JETSTREAM_URL: unused.url.replace('http', 'ws'),
  });
  const context = await openContext(await loadSettings({ home }), ['postgres', 'temporal', 'chroma'], () => {});
  onTestFinished(() => context.close());

  expect(await run('sources', 'enable', 'reddit')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('CLIENT_ID'),
  });
  expect(await json('sources', 'test', 'rss')).toEqual([
    { name: 'rss', records: 1, newest: '2026-02-01T12:00:00.000Z', error: null },
  ]);
  expect(await run('sources', 'test', 'nyc_covid')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('502'),
  });
  expect(await sourceStates(context.db)).toEqual([]);
  const asked = unused.requests.length;

  expect(await json('sources', 'enable', '--all')).toHaveLength(6);
  await json('sources', 'disable', 'bluesky', 'nyc_covid', 'nyc_wastewater');
  await withTemporal(context.settings, (temporal) => temporal.schedule.getHandle('poll/rss').delete());
  const up = start('up');
  await until(async () => (await totals(context.db)).indexed === 1 && slow.requests.length > 0);
  await until(() => /reset the connection.*502 Bad Gateway with an HTML page/.test(up.output.stderr));

  expect(await json('status')).toMatchObject([
    {
      problems: expect.arrayContaining([expect.stringMatching(/nyc_311 is failing.*502/)]),
      live_sources: [
        { name: 'nyc_311', state: 'failing', last_success: null },
        { name: 'nyc_press', last_success: null },
        { name: 'rss', state: 'on', last_success: expect.any(String) },
      ],
    },
  ]);
  const polls = (await json('schedule')).filter(({ name, last_run }) => name.startsWith('poll/') && last_run);
  expect(polls.map(({ name }) => name)).toEqual(['poll/nyc_311', 'poll/nyc_press', 'poll/rss']);
  expect(unused.requests).toHaveLength(asked);
  expect(up.output.stderr).not.toMatch(/hush-hush|Measles/);

  titles.push('Flu closes a school in Queens');
  expect(await json('backfill', '--source', 'rss', '--since', '2026-01-01', '--fetch')).toMatchObject([{ read: 2 }]);
});

test('a poll honours Retry-After, eventually gives up, and keeps keys out of its history', async () => {
  const web = await serveWeb(() => ({ status: 429, headers: { 'retry-after': '1' }, body: '' }));
  const { db, temporal } = await runningPipeline({ jetstreamUrl: `${web.url.replace('http', 'ws')}/?key=hush-hush` });
  await setEnabled(db, 'bluesky', true);
  const poll = await temporal.workflow.start('poll', {
    args: ['bluesky'],
    workflowId: 'poll',
    taskQueue: PIPELINE_QUEUE,
  });
  await expect(poll.result()).rejects.toMatchObject({ cause: { cause: { message: expect.stringContaining('429') } } });
  expect(web.requests).toHaveLength(5);
  const history = historyToJSON(await poll.fetchHistory());
  expect(history).toMatch(/"nextRetryDelay": "1s"/);
  expect(history).not.toContain('hush-hush');
});

test('the cursor never passes what is published, and two polls at once store each record once', async () => {
  const pipeline = await newPipeline();
  const source = {
    name: 'other',
    settings: {},
    async *poll({ cursor = 0 }) {
      for (let n = cursor; n < 3; n++) yield { records: [post(n, `Hello ${n}`)], cursor: n + 1 };
    },
  };
  const options = { analyzer: pipeline.analyzer, signal: new AbortController().signal };
  const full = { ...pipeline, embeddedLog: { append: () => Promise.reject(new Error('The disk is full')) } };
  await expect(pollSource(full, source, options)).rejects.toThrow('full');
  expect(await getCursor(pipeline.db, 'other')).toBeUndefined();

  await Promise.all([pollSource(pipeline, source, options), pollSource(pipeline, source, options)]);
  for (const batch of await pipeline.cut()) await pipeline.run(batch);
  expect(Object.keys(await pipeline.states()).sort()).toEqual(['0', '1', '2']);
  expect(await sourceStates(pipeline.db)).toMatchObject([{ last_error: null, last_success: expect.any(Date) }]);
});

test('a source is overdue when it has missed three polls', async () => {
  const context = await newContext();
  await setEnabled(context.db, 'bluesky', true);
  const problemsAfter = async (minutes) =>
    (await listSources(context, new Date(Date.now() + minutes * 60_000))).flatMap(sourceProblem);
  expect(await problemsAfter(10)).toEqual([]);
  expect(await problemsAfter(16)).toEqual([expect.stringContaining('bluesky is overdue')]);
});
