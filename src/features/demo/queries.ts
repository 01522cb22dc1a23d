import { type Queryable, select } from '../../platform/postgres/database.ts';

/** Whether any record has an id that doesn't match the regular expression. */
export async function hasOtherRecords(db: Queryable, idPattern: string): Promise<boolean> {
  return (await select(db, 'select from records where id !~ $1 limit 1', idPattern)).length > 0;
}

export async function hasRecords(db: Queryable): Promise<boolean> {
  return (await select(db, 'select from records limit 1')).length > 0;
}
