import { STATES } from '../../domain/records/outcomes.ts';
import type { Totals } from '../../domain/results.ts';
import { type Queryable, select, selectOne } from '../../platform/postgres/database.ts';
import { CURRENT_TOTALS } from './pieces.ts';

export interface SourceTotal {
  source: string;
  records: number;
  /** The event time of the source's newest record. */
  newest: Date;
  /** When a record from this source was last stored. */
  last_success: Date;
}

export async function totals(db: Queryable): Promise<Totals> {
  const rows = await select<{ state: string; count: number }>(
    db,
    `select state, sum(records)::bigint as count from ${CURRENT_TOTALS} group by state
     union all select 'rejected', count(*) from rejections`,
  );
  const count = (state: string): number => rows.find((row) => row.state === state)?.count ?? 0;
  return Object.fromEntries([...STATES, 'pending', 'rejected'].map((state) => [state, count(state)])) as Totals;
}

/** Counts the records that Chroma should hold. */
export async function countIndexed(db: Queryable): Promise<number> {
  const sql = `select coalesce(sum(records), 0)::bigint as count from ${CURRENT_TOTALS} where state = 'indexed' and not expired`;
  return (await selectOne<{ count: number }>(db, sql)).count;
}

export function sourceTotals(db: Queryable): Promise<SourceTotal[]> {
  return select(
    db,
    `select source, sum(records)::bigint as records, max(newest) as newest, max(last_stored) as last_success
     from ${CURRENT_TOTALS} group by source order by source`,
  );
}

export async function countExpired(db: Queryable): Promise<number> {
  const sql = `select coalesce(sum(records), 0)::bigint as count from ${CURRENT_TOTALS} where expired`;
  return (await selectOne<{ count: number }>(db, sql)).count;
}
