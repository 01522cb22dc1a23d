import { setTimeout as sleep } from 'node:timers/promises';
import * as z from 'zod';
import manifest from '../../../../package.json' with { type: 'json' };
import { redactedUrl, requestJson, SourceError } from '../../../platform/http/request.ts';
import type { Poll } from '../source.ts';

/** Reddit counts requests over ten minutes. */
const RATE_WINDOW_MS = 600_000;

const thingSchema = z.object({
  kind: z.string(),
  data: z.looseObject({ id: z.string(), created_utc: z.number() }),
});
const listingSchema = z.object({ data: z.object({ after: z.string().nullish(), children: z.array(thingSchema) }) });

interface RedditPoll extends Pick<Poll<unknown>, 'signal' | 'since'> {
  settings: {
    redditUrl: string;
    redditAuthUrl: string;
    redditClientId?: string;
    redditClientSecret?: string;
    redditUsername?: string;
  };
}

/** A post (`t3`) or a comment (`t1`). */
export type Thing = z.infer<typeof thingSchema>;
export type GetListing = (
  path: string,
  query: Record<string, string>,
) => Promise<z.infer<typeof listingSchema>['data']>;

/** Signs in as the user's app, and returns the headers for API requests. The token is never stored. */
async function authorize({ settings, signal }: RedditPoll): Promise<Record<string, string>> {
  // Reddit's rules ask for this form, and it throttles other user agents.
  const agent = { 'user-agent': `node:tocsin:v${manifest.version} (by /u/${settings.redditUsername})` };
  const key = Buffer.from(`${settings.redditClientId}:${settings.redditClientSecret}`).toString('base64');
  const answer = await requestJson(settings.redditAuthUrl, {
    method: 'POST',
    headers: { ...agent, authorization: `Basic ${key}` },
    body: new URLSearchParams({ grant_type: 'client_credentials' }),
    signal,
  });
  const token = z.object({ access_token: z.string() }).safeParse(answer).data?.access_token;
  if (token) return { ...agent, authorization: `Bearer ${token}` };
  throw new SourceError(
    "Reddit returned no access token. Check the client id and secret, and that the app's type is script or web.",
  );
}

/** Requests omit `raw_json`, so `<`, `>` and `&` arrive escaped, as in Reddit's archives. The parser decodes them. */
export async function signIn(poll: RedditPoll): Promise<GetListing> {
  const { settings, signal, since } = poll;
  let headers = await authorize(poll);
  let tokenWorked = false;

  return async function getListing(path, query): ReturnType<GetListing> {
    const url = `${settings.redditUrl.replace(/\/$/, '')}${path}?${new URLSearchParams(query)}`;
    try {
      // A subreddit that does not exist redirects to a search, whose answer is a listing too.
      const listing = listingSchema.safeParse(await requestJson(url, { headers, signal, redirect: 'manual' }));
      tokenWorked = true;
      if (listing.success) return listing.data.data;
      const field = listing.error.issues[0]?.path.join('.') || 'data';
      throw new SourceError(`${redactedUrl(url)} returned a listing with no usable "${field}". Check --reddit-url.`);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      // A scheduled poll is retried from its cursor, but a request for history would start over, so it waits here.
      const waitMs = since && error.retryAfterMs;
      if (waitMs && waitMs <= RATE_WINDOW_MS) await sleep(waitMs, undefined, { signal });
      else if (error.status === 401 && tokenWorked) {
        // A token can expire during those waits.
        tokenWorked = false;
        headers = await authorize(poll);
      } else throw error;
      return getListing(path, query);
    }
  };
}
