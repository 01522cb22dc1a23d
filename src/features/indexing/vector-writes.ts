import { type Queryable, select, selectOne } from '../../platform/postgres/database.ts';

export async function beginVectorWrite(db: Queryable, recordIds: string[]): Promise<number> {
  const sql = 'insert into vector_writes (record_ids) values ($1) returning id';
  return (await selectOne<{ id: number }>(db, sql, recordIds)).id;
}

export async function endVectorWrite(db: Queryable, id: number): Promise<void> {
  await db.query('delete from vector_writes where id = $1', [id]);
}

/**
 * Returns the record ids of unfinished writes that are due for a check. A write is checked again each time its age
 * doubles, for one day.
 */
export async function dueVectorWrites(db: Queryable): Promise<string[]> {
  const rows = await select<{ id: string }>(
    db,
    `with expired as (delete from vector_writes where checked_at > started_at + interval '1 day'),
     due as (
       update vector_writes set checked_at = now()
       where checked_at <= started_at + interval '1 day'
         and now() - checked_at > greatest(checked_at - started_at, interval '20 seconds')
       returning record_ids)
     select distinct unnest(record_ids) as id from due`,
  );
  return rows.map(({ id }) => id);
}
