import { type Queryable, select } from '../../platform/postgres/database.ts';

/** The model whose vectors the collection holds. Stored in Postgres, so that it survives the loss of Chroma's data. */
export async function collectionModel(db: Queryable, name: string): Promise<string | undefined> {
  const [row] = await select<{ model: string }>(db, 'select model from collections where name = $1', name);
  return row?.model;
}

export async function saveCollectionModel(db: Queryable, name: string, model: string): Promise<void> {
  await db.query('insert into collections values ($1, $2) on conflict (name) do update set model = $2', [name, model]);
}
