import { type Queryable, select, selectOne, type Transaction } from '../../../platform/postgres/database.ts';
import type { Watchlist } from '../matching/definition.ts';

export interface StoredWatchlist {
  id: number;
  version: number;
  yaml: string;
  list: Watchlist;
}

const COLUMNS = 'v.list_id as id, v.id as version, v.yaml, v.definition as list';
const CURRENT = 'select max(id) from watchlist_versions group by list_id';

export function currentWatchlists(db: Queryable): Promise<StoredWatchlist[]> {
  return select(
    db,
    `select ${COLUMNS} from watchlist_versions v where id in (${CURRENT}) order by definition ->> 'name'`,
  );
}

/** Adds the list, or a new version of it. */
export async function saveWatchlist(tx: Transaction, yaml: string, list: Watchlist): Promise<void> {
  await tx.query(
    `with named as (insert into watchlists (name) values ($1) on conflict (name) do update set name = $1 returning id)
     insert into watchlist_versions (list_id, yaml, definition) select id, $2, $3 from named`,
    [list.name, yaml, JSON.stringify(list)],
  );
}

/** Deletes a watchlist and its results. Returns whether it existed. */
export async function deleteWatchlist(db: Queryable, name: string): Promise<boolean> {
  return (await db.query('delete from watchlists where name = $1', [name])).rowCount === 1;
}

/** Pins the watchlist versions that the batch uses in all its retries. Returns the number of versions. */
export async function pinWatchlists(tx: Transaction, batchId: number): Promise<number> {
  const sql = `update batches set watchlist_versions = array(${CURRENT}) where id = $1
    returning cardinality(watchlist_versions) as count`;
  return (await selectOne<{ count: number }>(tx, sql, batchId)).count;
}

/**
 * The batch's pinned versions of the lists that still exist. In a transaction, the lists can't be removed until it
 * ends.
 */
export async function pinnedVersions(db: Queryable, batchId: number): Promise<number[]> {
  const rows = await select<{ id: number }>(
    db,
    `select v.id from batches b, watchlist_versions v join watchlists l on l.id = v.list_id
     where b.id = $1 and v.id = any(b.watchlist_versions) order by l.id for key share of l`,
    batchId,
  );
  return rows.map(({ id }) => id);
}

export function getWatchlistVersion(db: Queryable, version: number): Promise<StoredWatchlist> {
  return selectOne(db, `select ${COLUMNS} from watchlist_versions v where id = $1`, version);
}
