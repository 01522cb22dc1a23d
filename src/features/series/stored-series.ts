import type { Level } from '../../domain/statistics/level.ts';
import type { Series, Step } from '../../domain/statistics/series.ts';
import type { Trend } from '../../domain/statistics/trend.ts';
import { type Queryable, select, selectOne, type Transaction } from '../../platform/postgres/database.ts';
import { replaceNotices } from '../notices/index.ts';
import type { SeriesName } from './counts.ts';

interface DetectionSettings {
  method: string;
  sensitivity: string;
  alpha: number;
  /** The revision of the detection rules. Absent if 0.1.0 stored the series. */
  revision?: number;
}

export interface StoredSeries extends Series, SeriesName {
  /** Null if 0.1.0 stored the series. */
  step: Step | null;
  is_rate: boolean;
  data_set: string | null;
  settings: DetectionSettings;
  expected: (number | null)[];
  thresholds: (number | null)[];
  alerts: boolean[];
  trends: (Trend | null)[];
  doubling_days: (number | null)[];
  levels: (Level | null)[];
  /** A hash of each step's input. Null if 0.1.0 stored the series. */
  step_hashes: number[] | null;
  /** A hash of the series' counts and settings. */
  hash: string;
}

export async function getSeries(db: Queryable, id: string): Promise<StoredSeries | undefined> {
  return (await select<StoredSeries>(db, 'select *, step_days as "stepDays" from series where id = $1', id))[0];
}

export async function seriesHashes(db: Queryable): Promise<Map<string, string>> {
  const rows = await select<{ id: string; hash: string }>(db, 'select id, hash from series');
  return new Map(rows.map(({ id, hash }) => [id, hash]));
}

export async function saveSeries(tx: Transaction, series: StoredSeries): Promise<void> {
  const columns =
    'kind, subject, borough, neighborhood, label, start, step_days, counts, settings, expected, thresholds, alerts, trends, doubling_days, levels, step_hashes, hash, step, is_rate, data_set';
  await tx.query(
    `insert into series (id, ${columns}) select id, ${columns} from json_populate_record(null::series, $1)
     on conflict (id) do update set (${columns}) = (${columns.replace(/\w+/g, 'excluded.$&')})`,
    [JSON.stringify({ ...series, step_days: series.stepDays })],
  );
}

export async function deleteSeries(tx: Transaction, id: string): Promise<void> {
  await tx.query('delete from series where id = $1', [id]);
  await replaceNotices(tx, `series/${id}`, 'warning', []);
}

export function seriesTotals(db: Queryable): Promise<{ series: number; judged: number }> {
  const judged = 'cardinality(array_remove(expected, null)) > 0';
  return selectOne(db, `select count(*) as series, count(*) filter (where ${judged}) as judged from series`);
}
