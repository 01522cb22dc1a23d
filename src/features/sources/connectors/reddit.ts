import { UsageError } from '../../../domain/errors.ts';
import { cityDay } from '../../../domain/records/time.ts';
import { SourceError } from '../../../platform/http/request.ts';
import type { Page, Poll, Source, SourceSettings } from '../source.ts';
import type { GetListing, Thing } from './reddit-api.ts';

const DAY_MS = 86_400_000;
const FIRST_LOOK_BACK_MS = 90 * DAY_MS;
/** A post that waited for a moderator joins the listing below newer ones. */
const OVERLAP_MS = 3_600_000;
const PAGE_SIZE = 100;
/** Reddit ends a listing near 1,000 items. */
const MAX_PAGES = 12;
/** A listing that ends after this many items was probably cut off. */
const LISTING_ITEMS = 900;
const RECHECK_MS = 30 * DAY_MS;
const RECHECK_PAGES = 20;
/** The HTTP statuses for a subreddit that does not exist, is private or is banned. */
const UNAVAILABLE_STATUSES = [302, 403, 404];
/** The placeholder for deleted text or a deleted author. Reddit's own removal notice may include a reason. */
const DELETED_PLACEHOLDER = /^\[(deleted|removed|deleted by user| ?Removed by (Reddit|moderator)\b.*)\]$/i;

type Cursor = {
  /** When each listing was last read to its end, in epoch milliseconds. */
  read: Record<string, number>;
  /** The last id that was checked for deletion. The checks cycle through all recent records, a few pages per poll. */
  checked: string;
};

const SETTINGS = {
  redditUrl: {
    help: "Reddit's API (default: the official one)",
    schema: ({ url }) => url.default('https://oauth.reddit.com'),
  },
  redditAuthUrl: {
    help: "Reddit's OAuth token endpoint (default: the official one)",
    schema: ({ url }) => url.default('https://www.reddit.com/api/v1/access_token'),
  },
  redditClientId: {
    help: "your Reddit app's client id",
    schema: ({ secret }) => secret.optional(),
    required: true,
  },
  redditClientSecret: {
    help: "your Reddit app's client secret",
    schema: ({ secret }) => secret.optional(),
    secret: true,
    required: true,
  },
  redditUsername: {
    help: "the app owner's username, which Reddit asks for as a contact",
    schema: ({ text }) =>
      text
        .regex(/^(\/?u\/)?[\w-]{3,20}$/, 'must be a Reddit username')
        .transform((name) => name.replace(/.*\//, ''))
        .optional(),
    required: true,
  },
  subreddits: {
    help: "the subreddits to read, separated by commas (default: the city's)",
    schema: ({ text, list }) =>
      list(
        text.regex(/^(\/?r\/)?\w{2,21}$/, 'must be names of subreddits').transform((name) => name.replace(/.*\//, '')),
      ).optional(),
  },
} satisfies SourceSettings;

export const reddit: Source<Cursor, typeof SETTINGS> = {
  name: 'reddit',
  description: "Posts and comments from the city's subreddits",
  everyMinutes: 15,
  terms:
    "You need Reddit's approval for this use. Its Responsible Builder Policy forbids inferring sensitive traits of users, " +
    'health among them, and Tocsin labels posts as reports of illness. An API key alone is not that approval.',
  settings: SETTINGS,

  async *poll(poll) {
    const { signIn } = await import('./reddit-api.ts');
    const getListing = await signIn(poll);
    let cursor = poll.cursor ?? { read: {}, checked: '' };
    for await (const page of deletions(getListing, cursor, poll)) {
      cursor = page.cursor;
      yield page;
    }
    const subreddits = poll.settings.subreddits ?? poll.citySubreddits();
    if (subreddits.length === 0)
      throw new UsageError("There are no subreddits. List some in the city's city.yaml, or give --subreddits.");
    const unavailable: string[] = [];
    for (const subreddit of subreddits) {
      try {
        for (const path of [`/r/${subreddit}/new`, `/r/${subreddit}/comments`]) {
          for await (const records of newThings(getListing, path, cursor.read[path], poll)) yield { records, cursor };
          cursor = { ...cursor, read: { ...cursor.read, [path]: +poll.now } };
          yield { records: [], cursor };
        }
      } catch (error) {
        if (!(error instanceof SourceError && UNAVAILABLE_STATUSES.includes(error.status ?? 0))) throw error;
        unavailable.push(`r/${subreddit} (${error.status})`);
      }
    }
    // Built-in subreddits can go private at any time. The user can't fix that, so it is an error only if all fail.
    if (unavailable.length > 0 && (poll.settings.subreddits || unavailable.length === subreddits.length)) {
      throw new SourceError(
        `Reddit refused ${unavailable.slice(0, 5).join(', ')}. Check --subreddits, and that Reddit has approved the app.`,
      );
    }
    if (unavailable.length > 0)
      await poll.warn(`These subreddits can't be read, and are skipped: ${unavailable.join(', ')}.`);
  },
};

async function* newThings(
  getListing: GetListing,
  path: string,
  lastRead: number | undefined,
  poll: Poll<Cursor>,
): AsyncGenerator<Thing[]> {
  const usual = lastRead === undefined ? +poll.now - FIRST_LOOK_BACK_MS : lastRead - OVERLAP_MS;
  const from = Math.min(usual, Number(poll.since ?? Infinity));
  const isWanted = ({ data }: Thing): boolean => data.created_utc * 1000 >= from;
  let read = 0;
  let query: Record<string, string> = { limit: String(PAGE_SIZE) };
  for (let page = 0; page < MAX_PAGES; page++) {
    const { children, after } = await getListing(path, query);
    const things = children.filter((thing) => isWanted(thing) && !isDeleted(thing));
    const stored = new Set(await poll.stored(things.map(idOf)));
    yield things.filter((thing) => !stored.has(idOf(thing)));
    const last = children.at(-1);
    if (!last || !isWanted(last)) return;
    read += children.length;
    if (!after) break;
    query = { ...query, after };
  }
  if (lastRead !== undefined && read >= LISTING_ITEMS) {
    await poll.warn(
      `On ${cityDay(poll.now)}, more had been posted to ${path} since the last poll than Reddit lists. The older part is missing.`,
    );
  }
}

/** An item missing from /api/info is not treated as deleted, because its subreddit may be temporarily private. */
async function* deletions(getListing: GetListing, cursor: Cursor, poll: Poll<Cursor>): AsyncGenerator<Page<Cursor>> {
  const since = new Date(+poll.now - RECHECK_MS);
  let { checked } = cursor;
  for (let page = 0; page < RECHECK_PAGES; page++) {
    const rows = await poll.storedSince({ since, after: checked, limit: PAGE_SIZE });
    const names = rows.flatMap(fullName);
    const things = names.length > 0 ? (await getListing('/api/info', { id: names.join(',') })).children : [];
    checked = rows[PAGE_SIZE - 1]?.id ?? '';
    yield {
      records: things.filter(isDeleted).map((thing) => ({ deleted_id: idOf(thing) })),
      cursor: { ...cursor, checked },
    };
    if (!checked) return;
  }
}

/** Posts and comments have separate id sequences, and only a record's URL shows which of the two it is. */
function fullName({ id, url }: { id: string; url: string | null }): string[] {
  const own = /^reddit:([a-z0-9]+)$/.exec(id)?.[1];
  const post = /\/comments\/(\w+)/.exec(url ?? '')?.[1];
  return own && post ? [`${own === post ? 't3' : 't1'}_${own}`] : [];
}

function idOf({ data }: Thing): string {
  return `reddit:${data.id}`;
}

/** Whether it was deleted by its author, along with its author's account, by a moderator or by Reddit. */
function isDeleted({ data }: Thing): boolean {
  const isPlaceholder = (text: unknown): boolean => typeof text === 'string' && DELETED_PLACEHOLDER.test(text.trim());
  return Boolean(data.removed_by_category) || [data.author, data.title, data.body, data.selftext].some(isPlaceholder);
}
