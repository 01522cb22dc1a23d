import { decodeHTMLStrict } from 'entities/decode';
import type { Fields } from '../fields.ts';
import type { PlaceHints } from '../record.ts';
import { DEFAULT_TOPIC } from '../topics.ts';
import { readGeneral, readScore } from './general.ts';
import type { Shape } from './shape.ts';

const TWEET_FIELDS = [
  'id_str',
  'retweeted_status',
  'extended_tweet',
  'edit_history_tweet_ids',
  'referenced_tweets',
  'note_tweet',
  'public_metrics',
  'favorite_count',
];
const STATUS_ADDRESS = /^https?:\/\/(?:\w+\.)?(?:twitter|x)\.com\/(?:i\/web|\w+)\/status\/(\d+)/i;

/** A tweet from API v1.1 or v2, with or without a `data` envelope. */
export const tweet: Shape = {
  source: 'twitter',
  topic: DEFAULT_TOPIC,

  matches: (fields) => tweetIn(fields) !== undefined || isNotice(fields),

  read(fields) {
    const own = tweetIn(fields);
    if (!own)
      return {
        skipped: "The message is a notice from Twitter's stream, not a tweet.",
        deletes: fields.nested('delete')?.nested('status')?.string('id_str', 'id'),
      };
    const includes = fields.nested('includes');
    const reference = own.list('referenced_tweets').find((other) => other.string('type') === 'retweeted');
    // Some collectors write the included tweet into the reference itself.
    const original = [
      own.nested('retweeted_status'),
      included(includes, 'tweets', reference?.string('id')),
      reference,
    ].find((other) => other && textOf(other));
    const entities = entitiesOf(original ?? own);
    const ids = [idOf(own), original && idOf(original)];
    const urls = entities?.list('urls') ?? [];
    const isOwn = (url: Fields): boolean =>
      url.has('media_key') || ids.includes(STATUS_ADDRESS.exec(expanded(url))?.[1] ?? '');
    const general = readGeneral(own);
    return {
      ...general,
      ownId: idOf(own),
      kind: 'post',
      text: decodeHTMLStrict(original ? retweetText(own, original, includes) : textOf(own)),
      author: authorOf(own, includes) ?? own.string('author_id') ?? null,
      url: `https://twitter.com/i/web/status/${idOf(own)}`,
      link: null,
      links: urls.filter((url) => !isOwn(url)).map(expanded),
      ownAddresses: [...urls.filter(isOwn), ...(entities?.list('media') ?? [])].flatMap((url) => url.url('url') ?? []),
      hashtags: entities?.list('hashtags').flatMap((tag) => tag.string('text', 'tag') ?? []) ?? general.hashtags,
      repost: own.nested('retweeted_status') !== undefined || reference !== undefined,
      score: readScore(own.nested('public_metrics') ?? own),
      hints: { ...general.hints, ...pointOf(own) },
    };
  },
};

function tweetIn(fields: Fields): Fields | undefined {
  const data = fields.string('text', 'full_text') ? undefined : fields.nested('data');
  const own = data ?? fields;
  if (!own.has('text') && !own.has('full_text')) return undefined;
  const id = idOf(own) ?? '';
  if (!/^\d{1,20}$/.test(id)) return undefined;
  if (TWEET_FIELDS.some((name) => own.has(name)) || own.nested('user')?.has('screen_name')) return own;
  if (data && (fields.has('includes') || fields.has('matching_rules'))) return own;
  // Any table may have an `author_id`, but few have ids as long as a tweet's.
  return id.length >= 15 && (data || own.has('author_id') || own.has('full_text')) ? own : undefined;
}

function isNotice(fields: Fields): boolean {
  return Boolean(fields.nested('delete')?.has('status') || fields.nested('limit')?.has('track'));
}

/** Prefers `id_str`, because JavaScript has often rounded the numeric `id`. */
function idOf(status: Fields): string | undefined {
  return status.string('id_str', 'id');
}

function included(includes: Fields | undefined, list: string, id: string | undefined): Fields | undefined {
  return id ? includes?.list(list).find((item) => item.string('id') === id) : undefined;
}

function longForm(status: Fields): Fields {
  return status.nested('note_tweet') ?? status.nested('extended_tweet') ?? status;
}

function textOf(status: Fields): string {
  return longForm(status).string('full_text', 'text') ?? status.string('full_text', 'text') ?? '';
}

function entitiesOf(status: Fields): Fields | undefined {
  return longForm(status).nested('entities') ?? status.nested('entities');
}

function authorOf(status: Fields, includes: Fields | undefined): string | undefined {
  return (
    included(includes, 'users', status.string('author_id'))?.string('username') ??
    readGeneral(status).author ??
    undefined
  );
}

/** A retweet's own text is cut at 140 characters. */
function retweetText(own: Fields, original: Fields, includes: Fields | undefined): string {
  const name = /^RT @(\w+):/.exec(textOf(own))?.[1] ?? authorOf(original, includes);
  return name ? `RT @${name}: ${textOf(original)}` : textOf(original);
}

function expanded(url: Fields): string {
  return url.nested('unwound')?.url('url') ?? url.url('unwound_url', 'expanded_url', 'url') ?? '';
}

/** GeoJSON puts longitude first, and version 1.1's older `geo` puts it last. */
function pointOf(status: Fields): PlaceHints {
  const geo = status.nested('geo');
  const point = status.nested('coordinates') ?? geo?.nested('coordinates');
  const [longitude, latitude] = point?.numbers('coordinates') ?? geo?.numbers('coordinates').reverse() ?? [];
  if (latitude === undefined || longitude === undefined) return {};
  return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 ? { latitude, longitude } : {};
}
