// Cluster alerts, as signals.

import { unusualRun } from '../../../domain/situations/signals/cluster-run.ts';
import type { Circle, Signal } from '../../../domain/situations/signals/signal.ts';
import { SCAN_SETTINGS } from '../../../domain/statistics/clusters/index.ts';
import { addDays, earlier } from '../../../domain/statistics/series.ts';
import { type Queryable, select } from '../../../platform/postgres/database.ts';
import { DIVISION, startOf } from '../../records/index.ts';
import { countsInCircle, originsInCircle } from './circle.ts';

const FIXED = {
  type: 'cluster',
  only_division: null,
  peak: null,
  latest: null,
  is_rate: false,
  is_whole: true,
  is_single: false,
} as const;

type Row = Pick<
  Signal,
  'alert_id' | 'series' | 'kind' | 'subject' | 'division' | 'first_day' | 'last_day' | 'step_days'
> & {
  cluster: Circle;
  /** A hash of the alert, and of the records on the days that its circle is counted over. */
  basis: string;
  /** What was stored for that basis, if anything. */
  known: { signal: Signal | null } | null;
};

/**
 * An alert covers only the days that scored highest in the last scan, so its circle is counted again from the records. A
 * cluster that went on after `until` was found with later data, and counts only if it was raised by then. Without `until`,
 * the result is stored until those days' records change.
 */
export async function clusterSignals(db: Queryable, until?: string): Promise<Signal[]> {
  const { studyDays, maxDays } = SCAN_SETTINGS;
  const last = until ?? '9999-01-01';
  const rows = await select<Row>(
    db,
    `select id as alert_id, series, kind, subject, ${DIVISION} as division, first_day, least(last_day, $1) as last_day,
       cluster - 'p' - 'recurrence_days' as cluster, b.basis,
       coalesce((select max(step_days) from series s where a.kind = 'official' and s.data_set = split_part(a.series, '/', 2)
                 and s.subject = a.subject and step_days <= 7), 1) as step_days,
       (select json_build_object('signal', signal) from cluster_signals
        where alert_id = a.id and basis = b.basis and last_day + $3::int <= $1) as known
     from alerts a, lateral (
       select md5(concat_ws('/', borough, neighborhood, first_day, last_day, cluster, sum(digest * (day - date '0001-01-01')))) as basis
       from day_counts where name = case a.kind when 'official' then 'official/' || split_part(series, '/', 2) else series end
         and day between first_day - $2::int and last_day + $3::int) b
     where type = 'cluster' and state <> 'withdrawn' and first_day <= $1
       and (last_day <= $1 or raised_at < ${startOf('$1::date + 1')}) order by id`,
    ...[last, studyDays, maxDays],
  );
  const signals: Signal[] = [];
  for (const { basis, known, ...row } of rows) {
    const days: [string, string] = [addDays(row.first_day, -studyDays), earlier(addDays(row.last_day, maxDays), last)];
    const signal = known ? known.signal : await countCircle(db, row, days);
    if (signal) signals.push(signal);
    if (known || until) continue;
    await db.query(
      'insert into cluster_signals values ($1, $2, $3) on conflict (alert_id) do update set basis = $2, signal = $3',
      [row.alert_id, basis, signal],
    );
  }
  return signals;
}

async function countCircle(
  db: Queryable,
  row: Omit<Row, 'basis' | 'known'>,
  days: [string, string],
): Promise<Signal | null> {
  const run = unusualRun(await countsInCircle(db, row.cluster, row, days), row, row.step_days);
  // Later scans don't withdraw a past cluster, even if its records have since been forgotten.
  if (run.observed === 0) return null;
  const independent =
    row.kind === 'official' ? null : await originsInCircle(db, row.cluster, row, [run.first_day, run.last_day]);
  return { ...row, ...FIXED, ...run, name: row.subject, independent };
}
