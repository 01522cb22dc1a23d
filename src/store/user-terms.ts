import { type Queryable, select } from './database.ts';

/** The user's own terms as JSON text, so that workers on every machine use the same ones. */
export async function storedUserTerms(db: Queryable): Promise<string | undefined> {
  return (await select<{ terms: string }>(db, 'select terms from user_terms'))[0]?.terms;
}

/** With no terms, it clears only what came from this origin: another machine's home may simply lack the file. */
export async function storeUserTerms(db: Queryable, origin: string, terms: string | undefined): Promise<void> {
  if (terms === undefined) await db.query('delete from user_terms where origin = $1', [origin]);
  else {
    await db.query(
      `insert into user_terms (origin, terms) values ($1, $2)
       on conflict (single) do update set origin = $1, terms = $2`,
      [origin, terms],
    );
  }
}
