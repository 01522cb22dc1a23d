// The inputs of the stored home. No person, post or count in them is real.
import { addDays } from '../../../src/domain/statistics/series.ts';
import { fileOf } from '../../support/cli.ts';
import { post } from '../../support/store.ts';

export const day = (n: number): string => addDays('2026-02-01', n);
export const LAST_DAY = day(13);
export const on = (n: number): object => ({ created_at: `${day(n)}T12:00:00` });

export const WATCHLIST = 'remedies';
export const STORY = 'Clinics in Red Hook report that flu visits have gone up for the third week in a row';
const CUSTOM_TERM = 'puffin pox';

export const HOME_FILES = {
  'tocsin.yaml': 'dedupeDays: 10\nsensitivity:\n  RSV: single\n',
  'lexicon.yaml': `diseases:\n  Puffinosis: [${CUSTOM_TERM}]\n`,
};

export const FEED = `<rss version="2.0"><channel><title>Made-up News</title><item><guid>feed-1</guid>
<title>The library opens a new wing</title><pubDate>Thu, 12 Feb 2026 12:00:00 GMT</pubDate></item></channel></rss>`;

/** One message of each kind that a producer may send. */
export const SHAPES = {
  'Reddit post': {
    post_id: 'p1',
    subreddit: 'nyc',
    author: 'made_up_1',
    title: 'I have a severe fever and a cough',
    url: 'https://example.org/p1',
    created_utc: 1_770_900_000,
    score: 4,
  },
  'Reddit comment': { comment_id: 'c1', post_id: 'p1', subreddit: 'nyc', body: 'Rest up', created_utc: 1_770_900_060 },
  'Bluesky post': { platform: 'bluesky', post_id: 'b1', author: 'made_up_2', text: `I have ${CUSTOM_TERM}`, ...on(12) },
  'Jetstream event': {
    did: 'did:plc:madeup',
    time_us: 1_770_900_000_000_000,
    kind: 'commit',
    commit: {
      operation: 'create',
      collection: 'app.bsky.feed.post',
      rkey: 'b2',
      record: { text: 'Snow again ☃', createdAt: '2026-02-12T12:00:00Z' },
    },
  },
  tweet: {
    id_str: '9007199254740993',
    full_text: "It's a \\ backslash,\nand a second line",
    user: { screen_name: 'made_up_3' },
    created_at: 'Thu Feb 12 12:00:00 +0000 2026',
  },
  'feed item': {
    source: 'Made-up News',
    title: 'Bridge reopens',
    link: 'https://example.org/bridge',
    published: day(11),
  },
  '311 complaint': {
    source: 'NYC_311',
    id: '1',
    timestamp: `${day(12)}T09:30:00`,
    type: 'Rodent',
    description: 'Rat Sighting',
    location: { zip: '10027', lat: '40.8116', lon: '-73.9465' },
  },
  observation: { date: LAST_DAY, metric: 'RSV cases', value: 231, display: 'Count' },
  'record with no id': { text: 'A quiet day', author: 'made_up_4', ...on(12) },
};

/** Two weeks of one report a day across the city, and then a cluster in Astoria. */
export function outbreak(): object[] {
  const places = ['Harlem', 'Fordham'];
  const usual = Array.from({ length: 13 }, (_, n) => post(`usual-${n}`, `I have the flu in ${places[n % 2]}`, on(n)));
  const cluster = Array.from({ length: 10 }, (_, n) => post(`cluster-${n}`, 'I have the flu here in Astoria', on(13)));
  return [...usual, ...cluster];
}

/** Just enough weeks for a forecast, with one breakout. */
export function weeklyCounts(): object[] {
  return Array.from({ length: 27 }, (_, n) => ({
    ...SHAPES.observation,
    date: addDays(LAST_DAY, -7 * (n + 1)),
    value: n === 3 ? 900 : 200 + (n % 3) * 5,
  }));
}

function watchlistYaml(match: string[] = []): string {
  return `name: ${WATCHLIST}
topics: [other.health, tips]
terms:
  - { tag: remedy, value: Onion Syrup, match: [${match}] }
skipReposts: true
sentiment: true
lateDays: 36500
output:
${['matched', 'unmatched', 'errors', 'metrics'].map((kind) => `  ${kind}: ${WATCHLIST}.${kind}`).join('\n')}`;
}

export const watchlistFile = (match?: string[]): string => fileOf([watchlistYaml(match)], 'list.yaml');

export function labelledFile(): string {
  const words = { negative: 'awful', neutral: 'usual', positive: 'lovely' };
  const things = ['day', 'soup', 'train', 'park', 'week', 'nurse', 'queue'];
  const rows = Object.entries(words).flatMap(([label, word]) => things.map((thing) => `${word} ${thing},${label}`));
  return fileOf(['text,label', ...rows], 'labelled.csv');
}
