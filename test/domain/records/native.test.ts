import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { linksInText } from '../../../src/domain/records/links.ts';
import { parseMessage } from '../../../src/domain/records/parse.ts';
import { messagesOf, recordOf, SEEDED, verdictOf } from '../../support/reading.ts';

const bytesOf = (object: unknown): Buffer => Buffer.from(JSON.stringify(object));
const outcomeOf = (object: unknown): string => parseMessage(bytesOf(object), 'other.health').outcome;
const recordsOf = async (...objects: unknown[]) =>
  (await messagesOf(objects.map((object) => JSON.stringify(object)).join('\n'))).map(({ value }) =>
    recordOf(value.toString()),
  );
const LINK = 'https://example.org/flu';

describe('links', () => {
  test.each([
    [`See ${LINK}.`, [LINK]],
    [`(${LINK}), [${LINK}](${LINK}2)!`, [LINK, LINK, `${LINK}2`]],
    [`${LINK}_(virus)`, [`${LINK}_(virus)`]],
    ['cut https://t.co/ab… ftp://example.org', []],
  ])('in %s', (text, links) => expect(linksInText(text)).toEqual(links));

  test("come from fields before text, once each, up to 50, and never the post's own", () => {
    expect(recordOf({ text: `${LINK}2`, urls: [LINK, LINK, 'javascript:x'] }).links).toEqual([LINK]);
    expect(recordOf({ text: LINK, url: LINK }).links).toEqual([]);
    expect(recordOf({ text: Array.from({ length: 60 }, (_, n) => LINK + n).join(' ') }).links).toHaveLength(50);
  });
});

test('a minimal comment keeps its time, hashtags and repost flag', () => {
  expect(recordOf({ event_timestamp: 1600000000000, comment: 'RT @a: masks', hashtags: ['#covid'] })).toMatchObject({
    text: 'RT @a: masks',
    time: new Date(1600000000000),
    hashtags: ['covid'],
    repost: true,
    score: 0,
  });
});

describe('Twitter', () => {
  const id = '1234567890123456789';

  test('keeps every digit of an id, and goes to other.health', async () => {
    const [message] = await messagesOf(`{"id": ${id}, "full_text": "flu &amp; RSV", "favorite_count": 3}`);
    expect(message?.topic).toBe('other.health');
    expect(recordOf(message?.value.toString())).toMatchObject({ id: `twitter:${id}`, text: 'flu & RSV', score: 3 });
  });

  test('a retweet has the whole text, links and hashtags of its original', () => {
    const entities = { urls: [{ url: 'https://t.co/a', expanded_url: LINK }], hashtags: [{ text: 'flu' }] };
    const retweeted_status = { id_str: '1', text: 'Lo…', extended_tweet: { full_text: 'Long', entities } };
    expect(recordOf({ id_str: id, text: 'RT @a: L…', user: { screen_name: 'b' }, retweeted_status })).toMatchObject({
      text: 'RT @a: Long',
      author: 'b',
      links: [LINK],
      hashtags: ['flu'],
      repost: true,
    });
  });

  test("links to a tweet's own page and pictures are dropped", () => {
    const entities = {
      urls: [{ url: 'https://t.co/a', expanded_url: `https://twitter.com/i/web/status/${id}` }],
      media: [{ url: 'https://t.co/b' }],
    };
    expect(recordOf({ id_str: id, text: 'https://t.co/a https://t.co/b', entities }).links).toEqual([]);
  });

  test.each([
    { coordinates: { coordinates: [-73.9, 40.7] } },
    { geo: { coordinates: [40.7, -73.9] } },
    { geo: { coordinates: { coordinates: [-73.9, 40.7] } } },
  ])('reads the point in %j', (point) => {
    expect(recordOf({ id_str: id, text: 'flu', ...point }).hints).toEqual({ latitude: 40.7, longitude: -73.9 });
  });

  test('reads envelopes and pages of version 2', async () => {
    const data = {
      id,
      text: 'RT @a: L…',
      author_id: '7',
      referenced_tweets: [{ type: 'retweeted', id: '1' }],
      public_metrics: { like_count: 2 },
    };
    const includes = {
      users: [{ id: '7', username: 'b' }],
      tweets: [{ id: '1', text: 'Lo…', note_tweet: { text: 'Long' } }],
    };
    const retweet = { id: `twitter:${id}`, text: 'RT @a: Long', author: 'b', repost: true, score: 2 };
    expect(await recordsOf({ data, includes, errors: [{ title: 'Not Found' }] })).toMatchObject([retweet]);
    const page = { data: [data, { id: '2', text: 'flu' }], includes };
    expect(await recordsOf(page, { data: [data] })).toMatchObject([retweet, { id: 'twitter:2' }, { repost: true }]);
    expect(verdictOf(bytesOf(page))).toBe('!api-page');
  });

  test("doesn't mistake other rows for tweets, and skips stream notices", () => {
    expect(recordOf({ id: 5, author_id: 2, text: 'flu' }).id).toBe('other:5');
    expect(outcomeOf({ delete: { status: { id_str: id } } })).toBe('skipped');
  });
});

describe('Reddit', () => {
  const post = {
    id: 'p1',
    subreddit: 'nyc',
    title: 'Flu',
    selftext: LINK,
    score: -2,
    url: 'https://www.reddit.com/r/nyc/comments/p1/flu/',
  };
  const listing = (...children: unknown[]) => ({ kind: 'Listing', data: { after: null, children } });
  const comment = (id: string, replies: unknown = '') => ({
    kind: 't1',
    data: { id, link_id: 't3_p1', body: 'me too', replies },
  });

  test('a {kind, data} wrapper gives the same record as its data', () => {
    expect(recordOf({ kind: 't3', data: post })).toEqual(recordOf(post));
    expect(recordOf(post)).toMatchObject({ links: [LINK], score: -2, repost: false });
    expect(recordOf({ ...post, url: `${LINK}2`, crosspost_parent: 't3_a' })).toMatchObject({
      links: [`${LINK}2`],
      repost: true,
    });
    expect(outcomeOf({ kind: 'more', data: { children: ['c9'] } })).toBe('skipped');
  });

  test('listings give their posts, comments and replies', async () => {
    const thread = [listing({ kind: 't3', data: post }), listing(comment('c1', listing(comment('c2')))), listing()];
    for (const records of [await recordsOf(thread), await recordsOf(...thread)]) {
      expect(records.map(({ id }) => id)).toEqual(['reddit:p1', 'reddit:c1', 'reddit:c2']);
    }
  });
});

describe('Bluesky', () => {
  const uri = 'at://did:plc:abc/app.bsky.feed.post/3k';
  const record = {
    text: 'flu',
    createdAt: '2030-01-01T00:00:00Z',
    facets: [{ features: [{ uri: LINK }, { tag: 'flu' }] }],
    embed: { media: { external: { uri: `${LINK}2` } } },
  };
  const time = new Date('2026-01-01T00:00:00Z');
  const event = (collection: string, operation = 'create') => ({
    did: 'did:plc:abc',
    time_us: time.getTime() * 1000,
    kind: 'commit',
    commit: { operation, collection: `app.bsky.${collection}`, rkey: '3k', record },
  });
  const post = { uri, record, author: { handle: 'a' }, indexedAt: time, likeCount: 4 };

  test("every format has the same id as the scraped post, and no time later than the server's", () => {
    const { id } = recordOf({ post_id: uri, text: 'flu' });
    for (const form of [event('feed.post'), post, { post }]) {
      expect(recordOf(form)).toMatchObject({
        id,
        time,
        text: 'flu',
        links: [LINK, `${LINK}2`],
        hashtags: ['flu'],
        repost: false,
      });
    }
    expect(recordOf({ ...post, record: { createdAt: '2020-01-01T00:00:00Z' } })).toMatchObject({
      time: new Date('2020-01-01'),
      score: 4,
    });
  });

  test('a repost does not replace the post', async () => {
    expect(await recordsOf({ feed: [{ post }, { post, reason: { by: { did: 'did:plc:b' } } }] })).toMatchObject([
      { id: `bluesky:${uri}` },
      { id: `bluesky:${uri}#repost:did:plc:b`, text: 'flu', repost: true },
    ]);
    expect(recordOf(event('feed.repost')).repost).toBe(true);
  });

  test('other events are skipped', () => {
    const identity = { did: 'did:plc:abc', time_us: 1, kind: 'identity' };
    for (const other of [event('feed.like'), event('graph.follow'), event('feed.post', 'delete'), identity]) {
      expect(outcomeOf(other)).toBe('skipped');
    }
  });

  test('any value in a field of a post gives a valid record', () => {
    const names = fc.constantFrom(
      'text',
      'facets',
      'embed',
      'tags',
      'createdAt',
      'entities',
      'geo',
      'favorite_count',
      'note_tweet',
      'retweeted_status',
    );
    fc.assert(
      fc.property(fc.dictionary(names, fc.jsonValue({ maxDepth: 3 })), (odd) => {
        for (const object of [
          { ...post, record: odd },
          { id_str: '1', text: 'flu', ...odd },
        ]) {
          const { links, score } = recordOf(object);
          expect(links.every((link) => URL.canParse(link)) && Number.isSafeInteger(score)).toBe(true);
        }
      }),
      SEEDED,
    );
  });
});
