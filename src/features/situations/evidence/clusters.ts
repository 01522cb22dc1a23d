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
  step_days: 1,
  is_rate: false,
  is_whole: true,
  is_single: false,
} as const;

type Row = Pick<Signal, 'alert_id' | 'series' | 'kind' | 'subject' | 'division' | 'first_day' | 'last_day'> & {
  cluster: Circle;
};

/**
 * An alert covers only the days that scored highest in the last scan, so its circle is counted again from the records. A
 * cluster that went on after `until` was found with later data, and counts only if it was raised by then.
 */
export async function clusterSignals(db: Queryable, until = '9999-01-01'): Promise<Signal[]> {
  const rows = await select<Row>(
    db,
    `select id as alert_id, series, kind, subject, ${DIVISION} as division, first_day, least(last_day, $1) as last_day,
       cluster - 'p' - 'recurrence_days' as cluster
     from alerts where type = 'cluster' and state <> 'withdrawn' and first_day <= $1
       and (last_day <= $1 or raised_at < ${startOf('$1::date + 1')}) order by id`,
    until,
  );
  const signals: Signal[] = [];
  for (const row of rows) {
    const { studyDays, maxDays } = SCAN_SETTINGS;
    const days = await countsInCircle(db, row.cluster, row, [
      addDays(row.first_day, -studyDays),
      earlier(addDays(row.last_day, maxDays), until),
    ]);
    const run = unusualRun(days, row);
    // Later scans don't withdraw a past cluster, even if its records have since been forgotten.
    if (run.observed === 0) continue;
    const independent =
      row.kind === 'official' ? null : await originsInCircle(db, row.cluster, row, [run.first_day, run.last_day]);
    signals.push({ ...row, ...FIXED, ...run, name: row.subject, independent });
  }
  return signals;
}
