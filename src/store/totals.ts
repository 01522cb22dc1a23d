import { STATES } from '../records/outcomes.ts';
import type { Totals } from '../results.ts';
import { type Queryable, select, selectOne } from './database.ts';

export interface SourceTotal {
  source: string;
  records: number;
  /** The event time of its newest record. */
  newest: Date;
  /** When a record of it was last stored. */
  last_success: Date;
}

export async function totals(db: Queryable): Promise<Totals> {
  const rows = await select<{ state: string; count: number }>(
    db,
    "select state, count(*) from records group by state union all select 'rejected', count(*) from rejections",
  );
  const count = (state: string): number => rows.find((row) => row.state === state)?.count ?? 0;
  return Object.fromEntries([...STATES, 'pending', 'rejected'].map((state) => [state, count(state)])) as Totals;
}

/** Those that Chroma should hold. */
export async function countIndexed(db: Queryable): Promise<number> {
  return (
    await selectOne<{ count: number }>(db, "select count(*) from records where state = 'indexed' and not expired")
  ).count;
}

export function sourceTotals(db: Queryable): Promise<SourceTotal[]> {
  return select(
    db,
    `select source, count(*) as records, max(time) as newest, max(processed_at) as last_success
     from records group by source order by source`,
  );
}
