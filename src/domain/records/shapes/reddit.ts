import { decodeHTMLStrict } from 'entities/decode';
import type { Fields } from '../fields.ts';
import { joinText, readGeneral } from './general.ts';
import type { Shape } from './shape.ts';

// pandas turns an empty body into "nan".
const NO_BODY = /^(\[removed\]|\[deleted\]|nan)$/i;
const REDDIT_ADDRESS = /^https?:\/\/([\w-]+\.)*(reddit\.com|redd\.it)([/?#]|$)/i;
const OWN_MEDIA = /^https?:\/\/(i|v|preview)\.redd\.it\//i;

/** Posts and comments: scraped, from Pushshift, or as a table. */
export const reddit: Shape = {
  source: 'reddit',

  matches: (fields) =>
    fields.has('post_id')
      ? ['comment_id', 'subreddit', 'created_utc'].some((name) => fields.has(name))
      : (fields.has('subreddit') && (fields.has('created_utc') || fields.has('selftext'))) ||
        fields.string('link_id')?.startsWith('t3_') === true,

  read(fields, general) {
    const body = joinText(
      ['text', 'selftext', 'body', 'content', 'comment']
        .map((name) => fields.string(name))
        .filter((part) => part && !NO_BODY.test(part)),
    );
    const target = fields.url('url', 'link');
    return {
      ...general,
      kind: 'post',
      text: decodeEntities(joinText([fields.string('title'), body])),
      url: addressOf(fields),
      // A post with its own body text is more than a share of the article that it links to.
      link: target && !body && !REDDIT_ADDRESS.test(target) ? decodeHTMLStrict(target) : null,
      links: target && !isOwnAddress(target, fields) ? [decodeHTMLStrict(target)] : general.links,
      repost: fields.string('crosspost_parent') !== undefined || fields.list('crosspost_parent_list').length > 0,
    };
  },
};

/** The API's `{kind, data}` wrapper around a comment (`t1`), a post (`t3`) or another object. */
export const redditThing: Shape = {
  source: 'reddit',

  matches: (fields) => /^(t[1-6]|more)$/.test(fields.string('kind') ?? '') && fields.nested('data') !== undefined,

  read(fields) {
    const data = fields.nested('data');
    return data && /^t[13]$/.test(fields.string('kind') ?? '')
      ? reddit.read(data, readGeneral(data))
      : { skipped: 'The message is from Reddit, but is neither a post nor a comment.' };
  },
};

/** The `url` of a post with no link is its own page, or its picture. */
function isOwnAddress(url: string, fields: Fields): boolean {
  const post = fields.string('post_id', 'link_id', 'id')?.replace(/^t3_/, '') ?? '';
  return OWN_MEDIA.test(url) || (REDDIT_ADDRESS.test(url) && url.split(/[/?#]/).includes(post));
}

/** Reddit's editor writes an empty paragraph as an entity, which its API escapes again. */
function decodeEntities(text: string): string {
  return decodeHTMLStrict(text.replace(/&(amp;)?#x200B;/gi, ''));
}

function addressOf(fields: Fields): string | null {
  const permalink = fields.string('permalink');
  if (permalink) return permalink.startsWith('/') ? `https://www.reddit.com${permalink}` : fields.url('permalink');
  const parent = fields.string('post_id', 'link_id')?.replace(/^t3_/, '');
  const post = parent ?? fields.string('id');
  const comment = fields.string('comment_id') ?? (fields.has('link_id') ? fields.string('id') : undefined);
  if (!post || !/^\w+$/.test(post + (comment ?? ''))) return null;
  return `https://www.reddit.com/comments/${post}/${comment ? `_/${comment}/` : ''}`;
}
