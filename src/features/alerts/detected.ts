// What detection last made of each group of series, so that it can pass over those that have not changed.
import { type Queryable, select } from '../../platform/postgres/database.ts';

export interface Detected {
  name: string;
  /** A hash of everything that the result depended on. */
  basis: string;
  /** The hash of each series, by id. */
  series: Record<string, string>;
  warnings: string[];
}

export async function detectedGroups(db: Queryable): Promise<Map<string, Detected>> {
  return new Map((await select<Detected>(db, 'select * from detected_counts')).map((row) => [row.name, row]));
}

/** Stores the groups that were detected afresh, and drops those that are not among `names`. */
export async function saveDetected(db: Queryable, fresh: Detected[], names: string[]): Promise<void> {
  await db.query(
    `with gone as (delete from detected_counts where name not in (select unnest($2::text[])))
     insert into detected_counts select * from json_populate_recordset(null::detected_counts, $1)
     on conflict (name) do update set (basis, series, warnings) = (excluded.basis, excluded.series, excluded.warnings)`,
    [JSON.stringify(fresh), names],
  );
}
