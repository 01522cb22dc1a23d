import { execFileSync } from 'node:child_process';
import { detectRises } from '../../src/features/alerts/detect.ts';
import { scanClusters } from '../../src/features/alerts/scan.ts';
import { updateSituations } from '../../src/features/situations/update.ts';
import type { Context } from '../../src/platform/context.ts';
import { readState } from '../../src/platform/embedded/home.ts';
import { selectOne } from '../../src/platform/postgres/database.ts';
import { formatInteger, megabytes, type Row, seconds, secondsOf } from '../benchmark.ts';
import { inHome, inNewHome, inTempFolder, medianOfFive, timeCommand } from '../homes.ts';
import { addDemoWatchlist, fill } from './fill.ts';
import { BATCH_POSTS, type Timed, timeBatch, timeDetection, timeExpiry, timeRequests, whileServing } from './live.ts';
import { dashboardRequests, searchRequests } from './requests.ts';
import { addForecasts, INDEXED_EVERY } from './rows.ts';

const RECORDS = 5_000_000;
const EXPIRED_SHARE = 0.2;

const row = (measure: string, result: string, target = ''): Row => ({ measure, result, target });
const slowest = ([first]: Timed[]): string => `${formatInteger(first?.ms ?? Number.NaN)} ms`;
const compared = (time: number, baseline: number): string =>
  `${seconds(time)} against ${seconds(baseline)}: ${(time / baseline).toFixed(2)} times as long`;

async function sizes({ db, settings }: Context): Promise<Row[]> {
  const { bytes } = await selectOne<{ bytes: number }>(db, 'select pg_database_size(current_database()) as bytes');
  const pid = readState(settings.home)?.servers.chroma?.pid;
  const kilobytes = Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' }));
  return [
    row('The size of Postgres, with vectors and indexes', `${formatInteger(bytes / RECORDS)} bytes a record`),
    row(`Chroma's resident memory at ${formatInteger(RECORDS / INDEXED_EVERY)} vectors`, megabytes(kilobytes * 1024)),
  ];
}

/** The batches run first, so that the requests hit rows that have not been vacuumed. */
async function measureRequests(context: Context, url: string, emptyBatch: number): Promise<Row[]> {
  const batch = await timeBatch(context, url);
  const { plain, filtered } = await searchRequests(url);
  const [searches, narrowed] = [await timeRequests(url, plain), await timeRequests(url, filtered)];
  const views = await timeRequests(url, await dashboardRequests(url));
  return [
    row('Search over HTTP, 95th percentile', slowest(searches), '100 ms'),
    row(`The same with the slowest of ${narrowed.length} filters`, slowest(narrowed), '150 ms'),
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
      compared(batch, emptyBatch),
      '2 times',
    ),
  ];
}

interface Measured {
  detection: number;
  expiry: Awaited<ReturnType<typeof timeExpiry>>;
  rows: Row[];
}

/** `more` runs before anything is expired. */
function measure(records: number, more?: (context: Context, url: string) => Promise<Row[]>): Promise<Measured> {
  const measureFilled = async (context: Context): Promise<Measured> => {
    const first = await secondsOf(() => detectRises(context).then(() => updateSituations(context)));
    const scan = await secondsOf(() => scanClusters(context));
    await addForecasts(context.db);
    await context.db.query('analyze');
    return whileServing(context, async (url) => {
      const detection = await timeDetection(context, url);
      const rows = [
        row(
          'The first detection, which counts and tests every day; the cluster scan',
          `${seconds(first)}; ${seconds(scan)}`,
        ),
        ...((await more?.(context, url)) ?? []),
      ];
      return { detection, rows, expiry: await timeExpiry(context, url, records * EXPIRED_SHARE) };
    });
  };
  return inTempFolder(async (home) => {
    await inHome(home, (context) => fill(context, records));
    // Postgres starts again, with the cache that a home of this size gets.
    return inHome(home, measureFilled);
  });
}

export async function benchLarge(): Promise<Row[]> {
  const emptyBatch = await inNewHome(async (context) => {
    await addDemoWatchlist(context.settings.home);
    return whileServing(context, (url) => timeBatch(context, url));
  });
  const small = await measure(RECORDS / 10);
  const large = await measure(RECORDS, async (context, url) => [
    ...(await measureRequests(context, url, emptyBatch)),
    ...(await sizes(context)),
  ]);
  return [
    row(
      `With ${formatInteger(RECORDS)} records, a tenth of them on the last day: detection and situations after one more batch, against a home of a tenth the size`,
      compared(large.detection, small.detection),
      '3 s; 1.5 times',
    ),
    ...large.rows,
    row(
      `Expiring ${formatInteger(large.expiry.expired)} records, against ${formatInteger(small.expiry.expired)}`,
      compared(large.expiry.seconds, small.expiry.seconds),
      '12 times',
    ),
    row(
      'Batches that were ingested meanwhile; the slowest of them',
      `${large.expiry.batches.length}; ${seconds(Math.max(...large.expiry.batches))}`,
    ),
  ];
}
