import { vi } from 'vitest';
import type { Context } from '../../../src/platform/context.ts';
import { select } from '../../../src/platform/postgres/database.ts';
import { run } from '../program.ts';
import { viewColumns } from '../surface/stores.ts';
import { WATCHLIST } from './made-up.ts';

/** By the name of the file that holds each one's output. Old releases need theirs: add to these, and change none. */
const COMMANDS = {
  status: ['status'],
  records: ['export'],
  rejected: ['export', '--outcome', 'rejected'],
  alerts: ['alerts', '--all'],
  'first-alert': ['alerts', 'show', '1'],
  watchlists: ['watchlist', 'list'],
  'watchlist-stats': ['watchlist', 'stats', '--hours', '876000'],
  'metric-messages': ['topic', `${WATCHLIST}.metrics`],
};

/** These tell of the servers, or of today's wording and tuning, and not of what is stored. */
const NOT_STORED = new Set(['vectors', 'problems', 'urls', 'description', 'every_minutes']);

/** What the commands and the views say of a home at that time. It changes nothing. */
export async function readHome({ db }: Context, time: string): Promise<Record<string, object[]>> {
  const readings: Record<string, object[]> = {};
  // A source becomes overdue by the clock. Temporal's deadlines need the true one, so it is not asked.
  const temporal = process.env.TOCSIN_TEMPORAL_ADDRESS;
  vi.stubEnv('TOCSIN_TEMPORAL_ADDRESS', undefined).setSystemTime(time);
  try {
    for (const [name, args] of Object.entries(COMMANDS)) readings[name] = await run(args);
  } finally {
    vi.stubEnv('TOCSIN_TEMPORAL_ADDRESS', temporal).useRealTimers();
  }
  for (const view of new Set((await viewColumns(db)).map(({ view }) => view))) {
    readings[`view-${view}`] = await select(db, `select * from ${view}`);
  }
  return JSON.parse(JSON.stringify(readings, (key, value) => (NOT_STORED.has(key) ? undefined : value)));
}

/** In an order that does not depend on the query plan, or on fields that `like` lacks. */
export function inOrder(rows: object[], like: object = rows[0] ?? {}): object[] {
  const keyOf = (row: object): string => JSON.stringify(row, Object.keys(like));
  return rows.toSorted((a, b) => keyOf(a).localeCompare(keyOf(b), 'en'));
}
