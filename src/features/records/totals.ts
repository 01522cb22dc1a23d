import { STATES } from '../../domain/records/outcomes.ts';
import type { Totals } from '../../domain/results.ts';
import {
  type Database,
  lock,
  type Queryable,
  select,
  selectOne,
  transaction,
} from '../../platform/postgres/database.ts';
import { startOf } from './days.ts';

export interface SourceTotal {
  source: string;
  records: number;
  /** The event time of the source's newest record. */
  newest: Date;
  /** When a record from this source was last stored. */
  last_success: Date;
}

const IS_CHANGED = 'day in (select day from changed_days)';
const recounted = (): string => `select day, t.* from (select distinct day from changed_days) c, lateral (
  select source, kind, state, expired, count(*), max(time), max(processed_at) from records
  where time >= ${startOf('c.day')} and time < ${startOf('c.day + 1')} group by 1, 2, 3, 4) t`;

/** The table `day_totals` as it would be after a recount, so always exact. */
export const currentTotals = (): string =>
  `(select * from day_totals where not ${IS_CHANGED} union all ${recounted()}) totals`;

/** Recounts the days that have changed and stores the result, so that later readers don't have to. */
export function saveDayTotals(db: Database): Promise<void> {
  return transaction(db, async (tx) => {
    await lock(tx, 'totals');
    // One statement has one snapshot, so a change that the recount misses stays in `changed_days`.
    await tx.query(
      `with seen as (delete from changed_days), outdated as (delete from day_totals where ${IS_CHANGED})
       insert into day_totals ${recounted()}`,
    );
  });
}

export async function totals(db: Queryable): Promise<Totals> {
  const rows = await select<{ state: string; count: number }>(
    db,
    `select state, sum(records)::bigint as count from ${currentTotals()} group by state
     union all select 'rejected', count(*) from rejections`,
  );
  const count = (state: string): number => rows.find((row) => row.state === state)?.count ?? 0;
  return Object.fromEntries([...STATES, 'pending', 'rejected'].map((state) => [state, count(state)])) as Totals;
}

/** Counts the records that Chroma should hold. */
export async function countIndexed(db: Queryable): Promise<number> {
  const sql = "select count(*) from record_facets where state = 'indexed' and not expired";
  return (await selectOne<{ count: number }>(db, sql)).count;
}

export function sourceTotals(db: Queryable): Promise<SourceTotal[]> {
  return select(
    db,
    `select source, sum(records)::bigint as records, max(newest) as newest, max(last_stored) as last_success
     from ${currentTotals()} group by source order by source`,
  );
}

export async function countExpired(db: Queryable): Promise<number> {
  const sql = `select coalesce(sum(records), 0)::bigint as count from ${currentTotals()} where expired`;
  return (await selectOne<{ count: number }>(db, sql)).count;
}
