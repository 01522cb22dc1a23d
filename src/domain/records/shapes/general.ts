import { type Fields, parseNumber } from '../fields.ts';
import { readHints } from './hints.ts';
import type { Reading } from './shape.ts';

export const TEXT_FIELDS = [
  'title',
  'text',
  'selftext',
  'type',
  'description',
  'content',
  'body',
  'summary',
  'comment',
];
export const ID_FIELDS = ['comment_id', 'post_id', 'id', 'unique_key', 'complaint_number'];
export const TIME_FIELDS = [
  'created_utc',
  'created_at',
  'timestamp',
  'published',
  'date',
  'event_timestamp',
  'created_date',
  'pub_date',
  'time',
  'published_at',
  'posted_at',
  'publish_date',
  'published_date',
  'publication_date',
  'date_published',
  'published_on',
  'post_date',
  'posted_date',
  'date_posted',
  'posted_on',
  'posted',
  'created',
  'created_on',
  'created_time',
  'date_created',
  'creation_date',
  'date_time',
  'seen_date',
  'sent_at',
  'reported_at',
  'report_date',
  'date_reported',
  'event_date',
  'visit_date',
];
/** Added by the file reader to a record whose date is there but unreadable. */
export const UNDATED_FIELD = 'tocsin_undated';
/** Added to a record that would otherwise get the same id as a different record. It becomes part of the id. */
export const ID_SUFFIX_FIELD = 'tocsin_id_suffix';
/** Added by a live source whose name is not the one that its records' shape would give them. */
export const SOURCE_FIELD = 'tocsin_source';
const AUTHOR_FIELDS = ['author', 'username', 'user', 'handle', 'screen_name'];
const SCORE_FIELDS = ['score', 'like_count', 'favorite_count', 'likes', 'ups', 'upvotes'];
const MAX_SCORE = 2 ** 31 - 1;
const NO_AUTHOR = /^(\[deleted\]|\[removed\]|anonymous|unknown|none|null|nan|n\/a)$/i;

/** Joins the parts with newlines, omitting empty and repeated ones. */
export function joinText(parts: (string | undefined)[]): string {
  return parts.filter((part, index) => part && parts.indexOf(part) === index).join('\n');
}

/** Reads any object using common field names. */
export function readGeneral(fields: Fields): Reading {
  const titled = fields.string('title') !== undefined;
  // Without a title, `url` may be a page that many people's comments share.
  const link = titled ? fields.url('link', 'url') : fields.url('link');
  return {
    ownId: fields.string(...ID_FIELDS),
    kind: titled && link ? 'article' : 'post',
    text: joinText(TEXT_FIELDS.map((name) => fields.string(name))),
    time: fields.time(...TIME_FIELDS),
    author: readAuthor(fields),
    url: fields.url('url', 'permalink', 'link'),
    link,
    links: [...fields.strings('links'), ...fields.strings('urls')],
    hashtags: fields.string('hashtags')?.match(/[\p{L}\p{M}\p{N}_]+/gu) ?? fields.strings('hashtags'),
    repost: false,
    score: readScore(fields),
    hints: readHints(fields),
    complaintType: null,
    observation: null,
    undated: fields.has(UNDATED_FIELD),
  };
}

/** The score as an integer, clamped to fit a 32-bit column. */
export function readScore(fields: Fields): number {
  const score = Math.round(parseNumber(fields.string(...SCORE_FIELDS)) ?? 0);
  return Math.max(-MAX_SCORE, Math.min(score, MAX_SCORE)) || 0;
}

function readAuthor(fields: Fields): string | null {
  const profile = fields.nested('author') ?? fields.nested('user');
  const author = fields.string(...AUTHOR_FIELDS) ?? profile?.string(...AUTHOR_FIELDS, 'name');
  return author && !NO_AUTHOR.test(author) ? author : null;
}
