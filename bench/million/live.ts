import { setTimeout as sleep } from 'node:timers/promises';
import { checkpointLedger, countsSince } from '../../src/features/ingest/ledger/batches.ts';
import { changeSchedule } from '../../src/features/schedules/schedules.ts';
import type { Context } from '../../src/platform/context.ts';
import { selectOne } from '../../src/platform/postgres/database.ts';
import { withTemporal } from '../../src/platform/temporal/client.ts';
import { percentile95 } from '../benchmark.ts';
import { medianOfFive, whileUp } from '../homes.ts';
import { newPosts } from './posts.ts';
import { fetchJson, type Request } from './requests.ts';

export const BATCH_POSTS = 1000;
const TRIES = 20;

/** Detection, scans and forecasts are paused, because they are timed separately. */
export async function whileServing<Result>(
  { settings }: Context,
  work: (url: string) => Promise<Result>,
): Promise<Result> {
  await withTemporal(settings, async (temporal) => {
    for (const name of ['detect', 'scan', 'forecast']) await changeSchedule(temporal, name, 'pause');
  });
  return whileUp(settings.home, [], ({ url }) => work(url));
}

/** Seconds from the creation of a batch of new posts to its commit: the median of five runs, after a warm-up. */
export async function timeBatch({ db }: Context, url: string): Promise<number> {
  let sent = 0;
  const time = async (): Promise<number> => {
    const mark = await checkpointLedger(db);
    await fetchJson(url, { path: '/api/records', body: newPosts(`batch${sent++}`, BATCH_POSTS) });
    while ((await countsSince(db, mark)).read < BATCH_POSTS) await sleep(200);
    const sql =
      'select extract(epoch from max(committed_at) - min(created_at))::float8 as seconds from batches where id > $1';
    return (await selectOne<{ seconds: number }>(db, sql, mark.lastId)).seconds;
  };
  await time();
  return medianOfFive(time);
}

export interface Timed {
  path: string;
  ms: number;
}

/** The 95th percentile latency of each request, slowest first. */
export async function timeRequests(url: string, requests: Request[]): Promise<Timed[]> {
  const times = new Map(requests.map((request) => [request, [] as number[]]));
  for (let round = 0; round < TRIES; round++) {
    for (const [request, own] of times) {
      const started = performance.now();
      await fetchJson(url, request);
      own.push(performance.now() - started);
    }
  }
  return [...times].map(([{ path }, own]) => ({ path, ms: percentile95(own) })).sort((a, b) => b.ms - a.ms);
}
