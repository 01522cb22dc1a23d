import { vi } from 'vitest';
import type { Context } from '../../../src/platform/context.ts';
import { select } from '../../../src/platform/postgres/database.ts';
import { run } from '../program.ts';
import { viewColumns } from '../surface/stores.ts';
import { WATCHLIST } from './synthetic.ts';

/** Keyed by the file that records each command's output. Old releases depend on these: add entries, but change none. */
const COMMANDS = {
  // First, since an export adds to it.
  audit: ['audit'],
  status: ['status'],
  records: ['export'],
  rejected: ['export', '--outcome', 'rejected'],
  alerts: ['alerts', '--all'],
  'first-alert': ['alerts', 'show', '1'],
  watchlists: ['watchlist', 'list'],
  'watchlist-stats': ['watchlist', 'stats', '--hours', '876000'],
  users: ['user', 'list'],
  subscriptions: ['subscriptions'],
  'data-sets': ['import', '--list'],
  'metric-messages': ['topic', `${WATCHLIST}.metrics`],
};

/** Fields that describe the servers, or the current wording and tuning, rather than the stored data. */
const NOT_STORED = new Set(['vectors', 'problems', 'urls', 'description', 'every_minutes']);

/** The output of the commands and the SQL views for a home, with the clock set to `time`. Read-only. */
export async function readHome({ db }: Context, time: string): Promise<Record<string, object[]>> {
  const readings: Record<string, object[]> = {};
  // Whether a source is overdue depends on the clock, so the clock is faked. Temporal's deadlines need the real time,
  // so Temporal is not contacted.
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

/** Sorts rows into an order that depends neither on the query plan nor on fields that `like` lacks. */
export function inOrder(rows: object[], like: object = rows[0] ?? {}): object[] {
  const keyOf = (row: object): string => JSON.stringify(row, Object.keys(like));
  return rows.toSorted((a, b) => keyOf(a).localeCompare(keyOf(b), 'en'));
}
