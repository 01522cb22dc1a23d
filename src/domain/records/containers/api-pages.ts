import { isObject, type JsonObject } from '../json.ts';

function objectsIn(value: unknown): JsonObject[] {
  return Array.isArray(value) ? value.filter(isObject) : [];
}

/** Whether this is a page of Twitter's API v2, whose tweets depend on the users and tweets listed in `includes`. */
export function isTweetPage({ data, includes }: JsonObject): boolean {
  return (
    Array.isArray(data) && data.every(isObject) && isObject(includes) && ('users' in includes || 'tweets' in includes)
  );
}

export function isRedditListing({ kind, data }: JsonObject): boolean {
  return kind === 'Listing' && isObject(data) && Array.isArray(data.children) && data.children.every(isObject);
}

/** The records in a page of Twitter's or Reddit's API, or in a comment with replies. Undefined for anything else. */
export function splitApiPage(page: JsonObject): JsonObject[] | undefined {
  const { data, includes } = page;
  if (isTweetPage(page)) return objectsIn(data).map((tweet) => inEnvelope(tweet, includes as JsonObject));
  if (!isObject(data)) return undefined;
  if (isRedditListing(page)) return objectsIn(data.children).flatMap((thing) => splitApiPage(thing) ?? [thing]);
  const replies = page.kind === 't1' && isObject(data.replies) ? splitApiPage(data.replies) : undefined;
  return replies && [{ ...page, data: { ...data, replies: '' } }, ...replies];
}

function inEnvelope(tweet: JsonObject, includes: JsonObject): JsonObject {
  const referenced = objectsIn(tweet.referenced_tweets).map((reference) => reference.id);
  const tweets = objectsIn(includes.tweets).filter((other) => referenced.includes(other.id));
  const authors = [tweet, ...tweets].map((other) => other.author_id);
  return {
    data: tweet,
    includes: { users: objectsIn(includes.users).filter((user) => authors.includes(user.id)), tweets },
  };
}
