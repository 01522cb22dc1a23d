import { execFileSync } from 'node:child_process';
import { detectRises } from '../../src/features/alerts/detect.ts';
import { scanClusters } from '../../src/features/alerts/scan.ts';
import type { Context } from '../../src/platform/context.ts';
import { readState } from '../../src/platform/embedded/home.ts';
import { selectOne } from '../../src/platform/postgres/database.ts';
import { formatInteger, megabytes, type Row, seconds } from '../benchmark.ts';
import { inNewHome, medianOfFive, timeCommand } from '../homes.ts';
import { addDemoWatchlist, fill } from './fill.ts';
import { BATCH_POSTS, type Timed, timeBatch, timeRequests, whileServing } from './live.ts';
import { dashboardRequests, searchRequests } from './requests.ts';
import { addForecasts, INDEXED, RECORDS } from './rows.ts';

const row = (measure: string, result: string, target = ''): Row => ({ measure, result, target });
const slowest = ([first]: Timed[]): string => `${formatInteger(first?.ms ?? Number.NaN)} ms`;

async function secondsOf(work: () => Promise<unknown>): Promise<string> {
  const started = performance.now();
  await work();
  return seconds((performance.now() - started) / 1000);
}

async function sizes({ db, settings }: Context): Promise<Row[]> {
  const { bytes } = await selectOne<{ bytes: number }>(db, 'select pg_database_size(current_database()) as bytes');
  const pid = readState(settings.home)?.servers.chroma?.pid;
  const kilobytes = Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' }));
  return [
    row('The size of Postgres, with vectors and indexes', `${formatInteger(bytes / RECORDS)} bytes a record`),
    row(`Chroma's resident memory at ${formatInteger(INDEXED)} vectors`, megabytes(kilobytes * 1024)),
  ];
}

/** The batches run first, so that the requests hit rows that have been neither vacuumed nor recounted. */
async function measureLive(context: Context, url: string, emptyBatch: number): Promise<Row[]> {
  const batch = await timeBatch(context, url);
  const { plain, filtered } = await searchRequests(url);
  const [searches, narrowed] = [await timeRequests(url, plain), await timeRequests(url, filtered)];
  const views = await timeRequests(url, await dashboardRequests(url));
  return [
    row('With a million records: search over HTTP, 95th percentile', slowest(searches), '100 ms'),
    row(`The same with the slowest of ${narrowed.length} filters`, slowest(narrowed), '100 ms'),
    row(
      `The slowest of ${views.length} dashboard requests, 95th percentile`,
      `${slowest(views)}, for \`${views[0]?.path.split('?')[0]}\``,
      '300 ms',
    ),
    row(
      '`status`, with the servers up',
      seconds(await medianOfFive(() => timeCommand(context.settings.home, 'status'))),
    ),
    row(
      `A batch of ${formatInteger(BATCH_POSTS)} posts, against an empty home`,
      `${(batch / emptyBatch).toFixed(2)} times as long: ${seconds(batch)} against ${seconds(emptyBatch)}`,
      '2',
    ),
  ];
}

export async function benchMillion(): Promise<Row[]> {
  const emptyBatch = await inNewHome(async (context) => {
    await addDemoWatchlist(context.settings.home);
    return whileServing(context, (url) => timeBatch(context, url));
  });
  return inNewHome(async (context) => {
    await fill(context);
    const first = await secondsOf(() => detectRises(context));
    const scan = await secondsOf(() => scanClusters(context));
    await addForecasts(context.db);
    const live = await whileServing(context, (url) => measureLive(context, url, emptyBatch));
    const again = await secondsOf(() => detectRises(context));
    return [
      ...live,
      row('Detection, of every day; after new batches', `${first}; ${again}`, '60 s'),
      row('The cluster scan', scan),
      ...(await sizes(context)),
    ];
  });
}
