import { setTimeout as sleep } from 'node:timers/promises';
import { detectRises } from '../../src/features/alerts/detect.ts';
import { expire } from '../../src/features/forgetting/expire.ts';
import { collectionOf } from '../../src/features/indexing/collection.ts';
import { checkpointLedger, countsSince } from '../../src/features/ingest/ledger/batches.ts';
import { changeSchedule } from '../../src/features/schedules/schedules.ts';
import { updateSituations } from '../../src/features/situations/update.ts';
import type { Context } from '../../src/platform/context.ts';
import { selectOne } from '../../src/platform/postgres/database.ts';
import { withTemporal } from '../../src/platform/temporal/client.ts';
import { percentile95, secondsOf } from '../benchmark.ts';
import { medianOfFive, whileUp } from '../homes.ts';
import { newPosts } from './posts.ts';
import { fetchJson, type Request } from './requests.ts';

export const BATCH_POSTS = 1000;
const TRIES = 20;
const BATCH_EVERY_MS = 5000;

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

let sent = 0;

/** Sends a batch of new posts, and returns the seconds from its creation to its commit. */
async function sendBatch({ db }: Context, url: string): Promise<number> {
  const mark = await checkpointLedger(db);
  await fetchJson(url, { path: '/api/records', body: newPosts(`batch${sent++}`, BATCH_POSTS) });
  while ((await countsSince(db, mark)).read < BATCH_POSTS) await sleep(200);
  const sql =
    'select extract(epoch from max(committed_at) - min(created_at))::float8 as seconds from batches where id > $1';
  return (await selectOne<{ seconds: number }>(db, sql, mark.lastId)).seconds;
}

/** The median of five runs, after a warm-up. */
export async function timeBatch(context: Context, url: string): Promise<number> {
  await sendBatch(context, url);
  return medianOfFive(() => sendBatch(context, url));
}

/** Detection and situations after one more batch: the median of five runs, after a warm-up. */
export async function timeDetection(context: Context, url: string): Promise<number> {
  const time = async (): Promise<number> => {
    await sendBatch(context, url);
    return secondsOf(() => detectRises(context).then(() => updateSituations(context)));
  };
  await time();
  return medianOfFive(time);
}

/** Expires about `count` of the oldest records, while a batch arrives every few seconds. */
export async function timeExpiry(
  context: Context,
  url: string,
  count: number,
): Promise<{ expired: number; seconds: number; batches: number[] }> {
  const { retentionDays } = await selectOne<{ retentionDays: number }>(
    context.db,
    `select current_date - min(day) as "retentionDays"
     from (select day, sum(records) over (order by day) as total from day_totals) d where total >= $1`,
    count,
  );
  const collection = await collectionOf(context);
  const result = { expired: 0, seconds: 0, batches: [] as number[] };
  const expiring = async (): Promise<void> => {
    result.seconds = await secondsOf(async () => {
      Object.assign(result, await expire({ ...context, settings: { ...context.settings, retentionDays } }, collection));
    });
  };
  const ingesting = async (): Promise<void> => {
    while (result.seconds === 0) {
      const [time] = await Promise.all([sendBatch(context, url), sleep(BATCH_EVERY_MS)]);
      result.batches.push(time);
    }
  };
  await Promise.all([expiring(), ingesting()]);
  return result;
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
