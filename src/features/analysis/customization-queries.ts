import { type Queryable, select } from '../../platform/postgres/database.ts';

/** The user's terms and models as JSON text, or only their hash if it equals `known`. */
export async function storedCustomizations(
  db: Queryable,
  known?: string,
): Promise<{ hash: string; json: string | null } | undefined> {
  const sql = 'select hash, case when hash is distinct from $1 then json end as json from additions';
  return (await select<{ hash: string; json: string | null }>(db, sql, known))[0];
}

/** Without `json`, deletes only what this origin stored: another machine's home may simply lack the files. */
export async function storeCustomizations(db: Queryable, origin: string, json: string | undefined): Promise<void> {
  if (json === undefined) await db.query('delete from additions where origin = $1', [origin]);
  else {
    await db.query(
      'insert into additions (origin, json) values ($1, $2) on conflict (single) do update set origin = $1, json = $2',
      [origin, json],
    );
  }
}
