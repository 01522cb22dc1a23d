import { type Fields, parseNumber } from '../fields.ts';
import { parseTime } from '../time.ts';
import { postAddress } from './bluesky.ts';
import { readGeneral, readScore } from './general.ts';
import type { Reading, Shape } from './shape.ts';

const POST = 'app.bsky.feed.post';
const REPOST = 'app.bsky.feed.repost';

/** An event from Jetstream, Bluesky's stream of all account activity. */
export const blueskyEvent: Shape = {
  source: 'bluesky',

  matches: (fields) => fields.has('kind') && fields.has('time_us') && fields.has('did'),

  read(fields) {
    const commit = fields.nested('commit');
    const record = commit?.nested('record');
    const collection = commit?.string('collection');
    if (commit?.string('operation') === 'delete') {
      const uri = `at://${fields.string('did')}/${collection}/${commit.string('rkey')}`;
      return {
        skipped: 'The message is a deletion on Bluesky.',
        deletes: collection === POST || collection === REPOST ? uri : undefined,
      };
    }
    if (!record || (collection !== POST && collection !== REPOST)) {
      return { skipped: 'The message is a Bluesky event that is not a post.' };
    }
    const [account, key] = [fields.string('did'), commit?.string('rkey')];
    const received = parseTime(Math.floor((parseNumber(fields.string('time_us')) ?? 0) / 1000), 'utc');
    const post = readPost(record, account && key && `at://${account}/${collection}/${key}`, received);
    return {
      ...post,
      author: account ?? null,
      url: post.url ?? postAddress(record.nested('subject')?.string('uri')),
      repost: collection === REPOST,
    };
  },
};

/** A post view, or a feed item that wraps one. */
export const blueskyView: Shape = {
  source: 'bluesky',

  matches(fields) {
    const view = fields.nested('post') ?? fields;
    return view.string('uri')?.startsWith('at://') === true && view.nested('record') !== undefined;
  },

  read(fields) {
    const view = fields.nested('post') ?? fields;
    const uri = view.string('uri');
    const post = readPost(view.nested('record') ?? view, uri, view.time('indexed_at'));
    const reason = fields.nested('reason');
    const reposter = reason?.nested('by');
    if (!reason || !reposter) {
      return { ...post, author: view.nested('author')?.string('handle', 'did') ?? null, score: readScore(view) };
    }
    // Like a retweet, a repost is a separate record: with the post's id it would overwrite the post.
    return {
      ...post,
      ownId: reason.string('uri') ?? `${uri}#repost:${reposter.string('did', 'handle')}`,
      time: reason.time('indexed_at') ?? post.time,
      author: reposter.string('handle', 'did') ?? null,
      repost: true,
    };
  },
};

function readPost(record: Fields, uri: string | undefined, received: Date | null): Reading {
  const features = record.list('facets').flatMap((facet) => facet.list('features'));
  const embed = record.nested('embed');
  const card = (embed?.nested('media') ?? embed)?.nested('external');
  const claimed = record.time('created_at');
  return {
    ...readGeneral(record),
    ownId: uri,
    kind: 'post',
    text: record.string('text') ?? '',
    // The client writes `createdAt`, and its clock may be ahead.
    time: claimed && (!received || claimed < received) ? claimed : received,
    url: postAddress(uri),
    link: null,
    links: [...features, card].flatMap((part) => part?.url('uri') ?? []),
    hashtags: [...features.flatMap((feature) => feature.string('tag') ?? []), ...record.strings('tags')],
    score: 0,
  };
}
