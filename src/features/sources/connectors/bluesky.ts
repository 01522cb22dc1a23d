import { storableKey } from '../../../domain/records/ids.ts';
import { cityDay } from '../../../domain/records/time.ts';
import type { Page, Poll, Source, SourceSettings } from '../source.ts';
import { digestOf } from './digest.ts';
import type { JetstreamEvent } from './jetstream.ts';

const POSTS = 'app.bsky.feed.post';
const FIRST_LOOK_BACK_MS = 3_600_000;
/** Jetstream's servers stamp an event at slightly different times. */
const REWIND_US = 5_000_000;
/** Bluesky is never silent for an hour. */
const MAX_GAP_US = 3_600_000_000;
const POLL_MS = 240_000;
const PAGE_EVENTS = 5000;
const REMEMBERED_POSTS = 5000;

type Cursor = {
  time_us: number;
  /** The last event's number, if the server is Jetstream v2. */
  sequence?: number;
  /** The latest posts that were kept, which may not be stored yet. Saved as digests, since an id reveals its author. */
  kept: string[];
};

const SETTINGS = {
  jetstreamUrl: {
    help: "a Jetstream server (default: one of Bluesky's)",
    schema: ({ z }) =>
      z
        .url({ protocol: /^wss?$/, error: 'must be an address that starts with ws:// or wss://' })
        .default('wss://jetstream2.us-east.bsky.network/subscribe'),
  },
} satisfies SourceSettings;

export const bluesky: Source<Cursor, typeof SETTINGS> = {
  name: 'bluesky',
  description: 'Bluesky posts about health in the city, or that match a watchlist',
  everyMinutes: 5,
  settings: SETTINGS,

  async *poll(poll) {
    const { resumeJetstream } = await import('./jetstream.ts');
    const { settings, since, now, signal, userAgent } = poll;
    let cursor = poll.cursor ?? { time_us: (+now - FIRST_LOOK_BACK_MS) * 1000, kept: [] };
    const fromUs = Math.min(cursor.time_us - REWIND_US, since ? Math.max(+since * 1000, 1) : Infinity);
    let unreadable = 0;
    const subscription = {
      address: settings.jetstreamUrl,
      collection: POSTS,
      cursor: fromUs,
      signal,
      userAgent,
      onUnreadable: () => unreadable++,
    };
    // It starts with the first new event, so that a long replay of old ones can't use up the whole poll.
    let deadline: number | undefined;
    let events: JetstreamEvent[] = [];
    async function* flushPage(): AsyncGenerator<Page<Cursor>> {
      const read = events;
      events = [];
      if (read.length === 0) return;
      const page = await pageOf(read, cursor, poll);
      cursor = page.cursor;
      yield page;
    }
    try {
      for await (const event of resumeJetstream(subscription, since ? undefined : cursor.sequence)) {
        if (deadline === undefined && poll.cursor && event.time_us > poll.cursor.time_us + MAX_GAP_US) {
          const [from, to] = [poll.cursor.time_us, event.time_us].map((time) => new Date(time / 1000).toISOString());
          await poll.warn(`Jetstream no longer had the Bluesky posts from ${from} to ${to}. They are missing.`);
        }
        deadline ??= since ? Infinity : Date.now() + POLL_MS;
        events.push(event);
        if (event.time_us >= +now * 1000 || Date.now() > deadline) break;
        if (events.length >= PAGE_EVENTS) yield* flushPage();
      }
    } catch (error) {
      // Jetstream disconnects slow readers, so the events received before the disconnect must still be published.
      if (!signal.aborted) yield* flushPage();
      throw error;
    } finally {
      if (unreadable > 0)
        await poll.warn(`On ${cityDay(now)}, Jetstream sent events that could not be read. They were skipped.`);
    }
    yield* flushPage();
  },
};

async function pageOf(events: JetstreamEvent[], before: Cursor, poll: Poll<Cursor>): Promise<Page<Cursor>> {
  const posts = events.filter(({ commit }) => commit?.collection === POSTS);
  const changes = posts.filter(({ commit }) => commit?.operation !== 'create');
  const stored = new Set(await poll.stored(changes.map(idOf)));
  const kept = new Set(before.kept);
  const records: JetstreamEvent[] = [];
  for (const [index, event] of posts.entries()) {
    // Yield to the event loop, because batches run on this thread too.
    if (index % 100 === 0) await new Promise(setImmediate);
    const operation = event.commit?.operation;
    const known = operation !== 'create' && (stored.has(idOf(event)) || kept.has(digestOf(idOf(event))));
    if (!known && (operation === 'delete' || !poll.isOfInterest(event))) continue;
    kept.add(digestOf(idOf(event)));
    records.push(event);
  }
  // An event stamped in the future must not carry the cursor past posts that are yet to come.
  const reached = Math.min(events.at(-1)?.time_us ?? 0, +poll.now * 1000);
  const sequence = reached >= before.time_us ? events.at(-1)?.cursor : before.sequence;
  return {
    records,
    cursor: { time_us: Math.max(before.time_us, reached), sequence, kept: [...kept].slice(-REMEMBERED_POSTS) },
  };
}

function idOf({ did, commit }: JetstreamEvent): string {
  return `bluesky:${storableKey(`at://${did}/${POSTS}/${commit?.rkey}`)}`;
}
