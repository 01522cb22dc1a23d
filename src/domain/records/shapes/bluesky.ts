import type { Shape } from './shape.ts';

const POST_URI = /^at:\/\/([\w:.%-]+)\/app\.bsky\.feed\.post\/([\w:.~-]+)$/;

/** A scraped post. Its id is the whole `at://` URI, since the last part is unique only within one account. */
export const bluesky: Shape = {
  source: 'bluesky',

  matches: (fields) =>
    fields.string('platform')?.toLowerCase() === 'bluesky' || fields.string('post_id')?.startsWith('at://') === true,

  read(fields, general) {
    return {
      ...general,
      kind: 'post',
      author: general.author ?? fields.string('author_did') ?? null,
      url: postAddress(general.ownId) ?? general.url,
    };
  },
};

export function postAddress(uri: string | undefined): string | null {
  const [, account, key] = POST_URI.exec(uri ?? '') ?? [];
  return key ? `https://bsky.app/profile/${account}/post/${key}` : null;
}
