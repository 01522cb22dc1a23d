import { type Queryable, select, selectOne } from '../../platform/postgres/database.ts';

export async function beginVectorWrite(db: Queryable, recordIds: string[]): Promise<number> {
  const sql = 'insert into vector_writes (record_ids) values ($1) returning id';
  return (await selectOne<{ id: number }>(db, sql, recordIds)).id;
}

export async function endVectorWrite(db: Queryable, id: number): Promise<void> {
  await db.query('delete from vector_writes where id = $1', [id]);
}

/**
 * Runs `check` on the records of the unfinished writes that are due. A write is checked again each time its age
 * doubles. It is dropped only after a check that succeeds when the write is a day old.
 */
export async function checkDueWrites(db: Queryable, check: (ids: string[]) => Promise<unknown>): Promise<void> {
  const due = await select<{ id: number; record_ids: string[] }>(
    db,
    "select id, record_ids from vector_writes where now() - checked_at > greatest(checked_at - started_at, interval '20 seconds')",
  );
  if (due.length === 0) return;
  await check([...new Set(due.flatMap(({ record_ids }) => record_ids))]);
  await db.query(
    `with done as (delete from vector_writes where id = any($1) and started_at <= now() - interval '1 day')
     update vector_writes set checked_at = now() where id = any($1) and started_at > now() - interval '1 day'`,
    [due.map(({ id }) => id)],
  );
}
