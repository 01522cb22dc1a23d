import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocketServer } from 'ws';
import { bluesky } from '../../../src/features/sources/connectors/bluesky.ts';
import { reddit } from '../../../src/features/sources/connectors/reddit.ts';
import { pollSource } from '../../../src/features/sources/poll.ts';
import { getCursor, sourceStates } from '../../../src/features/sources/queries.ts';
import { status } from '../../../src/features/status/status.ts';
import { newHome } from '../../support/cli.ts';
import { newPipeline } from '../../support/stages.ts';
import { serveWeb } from '../../support/web.ts';

/** Polls into a real log. `poll` returns the messages that were published, and `store` processes them. */
async function polling(source, settings) {
  const pipeline = await newPipeline(settings);
  const published = [];
  const append = (messages) => {
    published.push(...messages.map(({ value }) => JSON.parse(value)));
    return pipeline.embeddedLog.append(messages);
  };
  const options = { analyzer: pipeline.analyzer, signal: new AbortController().signal };
  return {
    db: pipeline.db,
    warnings: async () => (await status(pipeline)).warnings,
    published,
    async poll() {
      await pollSource({ ...pipeline, embeddedLog: { ...pipeline.embeddedLog, append } }, source, options);
      return published.splice(0);
    },
    async store() {
      for (const batch of await pipeline.cut()) await pipeline.run(batch);
    },
  };
}

function event(rkey, text, secondsAgo) {
  const record = text && { text, createdAt: new Date().toISOString() };
  const commit = { operation: text ? 'create' : 'delete', collection: 'app.bsky.feed.post', rkey, record };
  return { did: 'did:plc:a', time_us: (Date.now() - secondsAgo * 1000) * 1000, kind: 'commit', commit };
}

/** Replays from the cursor, then goes live, or hangs up. */
async function serveJetstream(events) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  onTestFinished(() => server.close());
  const stream = { url: `ws://127.0.0.1:${server.address().port}/subscribe`, hangsUp: false };
  server.on('connection', (socket, { url }) => {
    const cursor = Number(new URL(url, stream.url).searchParams.get('cursor'));
    socket.send('{broken');
    for (const each of events) if (each.time_us >= cursor) socket.send(JSON.stringify(each));
    if (stream.hangsUp) socket.close();
    else socket.send(JSON.stringify({ did: 'did:plc:b', time_us: Date.now() * 1000, kind: 'identity' }));
  });
  return stream;
}

const changes = (events) => events.map(({ commit }) => `${commit.operation} ${commit.rkey}`);

test('Bluesky keeps posts about health in the city, and publishes deletions only for those', async () => {
  const events = [
    event('a', 'Home with the flu in Brooklyn', 90),
    event('b', 'Half of NYC has norovirus', 89),
    event('c', 'Home with the flu in Denver', 88),
    event('d', 'Best pizza in Brooklyn', 87),
    event('e', 'I have covid, stuck in the Bronx', 86),
    ...Array.from({ length: 6000 }, (_, n) => event(`other${n}`, undefined, 85)),
    event('e', undefined, 80),
  ];
  const { poll, store, db } = await polling(bluesky, { jetstreamUrl: (await serveJetstream(events)).url });
  expect(changes(await poll())).toEqual(['create a', 'create b', 'create e', 'delete e']);
  expect(JSON.stringify(await getCursor(db, 'bluesky'))).not.toContain('did:');

  events.splice(0, Infinity, event('a', undefined, 1), event('c', undefined, 1));
  expect(changes(await poll())).toEqual(['delete a']);

  await store();
  await db.query('update sources set cursor = null');
  events.splice(0, Infinity, event('b', undefined, 1), event('d', undefined, 1));
  expect(changes(await poll())).toEqual(['delete b']);
});

test('when Jetstream hangs up, the events received are published and the next poll resumes after them', async () => {
  const events = [event('a', 'Flu is all over Queens, NY', 600), event('b', 'Hello', 500)];
  const stream = await serveJetstream(events);
  const { poll, published } = await polling(bluesky, { jetstreamUrl: stream.url });
  stream.hangsUp = true;
  await expect(poll()).rejects.toThrow('closed the stream');
  expect(changes(published.splice(0))).toEqual(['create a']);
  stream.hangsUp = false;
  events.push(event('c', 'Measles case in Brooklyn', 400));
  expect(changes(await poll())).toEqual(['create c']);
});

test('a refused Jetstream connection is reported with its status and retry delay', async () => {
  const { url } = await serveWeb(() => ({ status: 429, headers: { 'retry-after': '90' }, body: '<html>' }));
  const { poll } = await polling(bluesky, { jetstreamUrl: url.replace('http', 'ws') });
  await expect(poll()).rejects.toMatchObject({ message: expect.stringContaining('429'), retryAfterMs: 90_000 });
});

function thing(kind, id, more = {}) {
  const words = kind === 't3' ? { title: `Post ${id}`, selftext: 'Hello' } : { body: `Reply ${id}`, link_id: 't3_p1' };
  const permalink = `/r/nyc/comments/${kind === 't3' ? `${id}/slug` : `p1/slug/${id}`}/`;
  const created_utc = Math.floor(Date.now() / 1000) - 60;
  return {
    kind,
    data: { id, name: `${kind}_${id}`, subreddit: 'nyc', author: 'a', created_utc, permalink, ...words, ...more },
  };
}

/** A fake Reddit that returns two items per page. Only r/nyc is public. */
async function serveReddit(things, settings = {}, headers = {}, tokenUses = Infinity) {
  let usesLeft = 0;
  const web = await serveWeb(({ url: { pathname, searchParams }, headers: { authorization, ...sent }, body }) => {
    if (!/^\w+:tocsin:v[\d.]+ \(by \/u\/owner\)$/.test(sent['user-agent'])) return { status: 400, json: {} };
    if (pathname === '/token') {
      usesLeft = tokenUses;
      const known = authorization === `Basic ${btoa('app:hush')}` && body === 'grant_type=client_credentials';
      return known ? { json: { access_token: 'token', expires_in: 3600 } } : { status: 401, json: {} };
    }
    if (authorization !== 'Bearer token' || usesLeft-- <= 0) return { status: 401, json: {} };
    const listing = (children, after = null) => ({ headers, json: { kind: 'Listing', data: { children, after } } });
    if (pathname === '/api/info')
      return listing(things.filter(({ data }) => searchParams.get('id').split(',').includes(data.name)));
    if (pathname === '/subreddits/search') return listing([]);
    if (pathname.startsWith('/r/typo/')) return { status: 302, headers: { location: '/subreddits/search?q=typo' } };
    if (!pathname.startsWith('/r/nyc/')) return { status: 403, json: { reason: 'private' } };
    const all = things.filter(({ kind }) => kind === (pathname.endsWith('/new') ? 't3' : 't1'));
    const start = all.findIndex(({ data }) => data.name === searchParams.get('after')) + 1;
    return listing(all.slice(start, start + 2), all[start + 2] && all[start + 1].data.name);
  });
  const keys = { redditClientId: 'app', redditClientSecret: 'hush', redditUsername: 'u/owner' };
  return polling(reddit, { redditUrl: web.url, redditAuthUrl: `${web.url}/token`, ...keys, ...settings });
}

test('Reddit pages through posts and comments, and deletes what is deleted there', async () => {
  const things = [...['p1', 'p2', 'p3', 'p4', 'p5'].map((id) => thing('t3', id)), thing('t1', 'c1'), thing('t1', 'c2')];
  const { poll, store } = await serveReddit(things);
  expect(await poll()).toEqual(things);
  await store();
  expect(await poll()).toEqual([]);

  things[1] = thing('t3', 'p2', { removed_by_category: 'moderator' });
  things[5] = thing('t1', 'c1', { author: '[deleted]', body: '[deleted]' });
  // A comment that happens to have the same id as a stored post.
  things.push(thing('t1', 'p3', { body: '[removed]' }));
  things.unshift(thing('t3', 'p6'));
  expect(await poll()).toEqual([{ deleted_id: 'reddit:p2' }, { deleted_id: 'reddit:c1' }, things[0]]);
});

test('a closed or unknown subreddit that the user chose is reported, after the others are read', async () => {
  const { poll, published } = await serveReddit([thing('t3', 'p1')], { subreddits: 'r/shut,typo,nyc' });
  await expect(poll()).rejects.toThrow('r/shut (403), r/typo (302)');
  expect(published).toHaveLength(1);
});

test("Reddit's own removals count as deletions, but a comment that quotes the notice does not", async () => {
  const kept = thing('t1', 'c2', { body: '[ Removed by Reddit ] is all that I can see' });
  const notice = '[ Removed by Reddit on account of violating the [content policy](/help/contentpolicy). ]';
  const { poll } = await serveReddit([
    thing('t3', 'p1', { title: '[ Removed by Reddit ]' }),
    thing('t3', 'p2', { selftext: notice }),
    thing('t1', 'c1', { body: '[ Removed by Reddit ]' }),
    kept,
  ]);
  expect(await poll()).toEqual([kept]);
});

test('a token that expires during a poll is renewed, but not one that never worked', async () => {
  const things = [thing('t3', 'p1'), thing('t1', 'c1')];
  expect(await (await serveReddit(things, { subreddits: 'nyc' }, {}, 1)).poll()).toEqual(things);
  await expect((await serveReddit(things, { subreddits: 'nyc' }, {}, 0)).poll()).rejects.toThrow('401');
});

test('no more requests go to Reddit once its rate limit is used up', async () => {
  const spent = { 'x-ratelimit-remaining': '0.0', 'x-ratelimit-reset': '300' };
  const { poll, published } = await serveReddit([thing('t3', 'p1'), thing('t1', 'c1')], {}, spent);
  expect((await poll().catch((error) => error)).retryAfterMs).toBeGreaterThan(200_000);
  expect(published).toHaveLength(1);
});

test('a wrong key is reported without the key appearing in the error', async () => {
  const { poll, db } = await serveReddit([], { redditClientSecret: 'mistaken' });
  await expect(poll()).rejects.toThrow('401');
  const [{ last_error, last_success }] = await sourceStates(db);
  expect([last_error.includes('401'), last_error.includes('mistaken'), last_success]).toEqual([true, false, null]);
});

/** Jetstream v2 resumes exactly from a sequence number, but starts its whole segment again for a time. */
async function serveJetstreamV2(events) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  onTestFinished(() => server.close());
  const stream = { url: `ws://127.0.0.1:${server.address().port}/subscribe`, first: 5000, cursors: [] };
  server.on('connection', (socket, { url }) => {
    const cursor = Number(new URL(url, stream.url).searchParams.get('cursor'));
    stream.cursors.push(cursor < 1e15 ? cursor : 'time');
    events.push({ did: 'did:plc:b', time_us: Date.now() * 1000, kind: 'identity' });
    const numbered = events.map((each, n) => ({ ...each, cursor: stream.first + n }));
    const replayed = numbered.filter((each, n) => cursor >= 1e15 || each.cursor >= cursor || n === events.length - 1);
    for (const each of replayed) socket.send(JSON.stringify(each));
  });
  return stream;
}

test('Jetstream v2 is resumed by sequence number, and by time on a server that numbers differently', async () => {
  const events = [event('a', 'Home with the flu in Brooklyn', 1800)];
  const stream = await serveJetstreamV2(events);
  const { poll } = await polling(bluesky, { jetstreamUrl: stream.url });
  expect(changes(await poll())).toEqual(['create a']);
  expect(await poll()).toEqual([]);
  stream.first = 10;
  events.push(event('b', 'Half of NYC has norovirus', 0.001));
  expect(changes(await poll())).toEqual(['create b']);
  expect(stream.cursors).toEqual(['time', 5001, 5002, 'time']);
});

test('events that Jetstream no longer has, or that are unreadable, leave a warning', async () => {
  const { poll, db, warnings } = await polling(bluesky, { jetstreamUrl: (await serveJetstream([])).url });
  await db.query("insert into sources (name, cursor) values ('bluesky', $1)", [
    { time_us: Date.UTC(2026, 0, 1) * 1000, kept: [] },
  ]);
  await poll();
  expect(await warnings()).toEqual([
    expect.stringContaining('posts from 2026-01-01'),
    expect.stringContaining('could not be read'),
  ]);
});

test("enabling Reddit says that this use needs Reddit's approval, even before it has a key", async () => {
  expect((await newHome().run('sources', 'enable', 'reddit')).stderr).toMatch(/You need Reddit's approval.*health/);
});
