import { type Database, select, transaction } from '../../platform/postgres/database.ts';
import { conditionOf, type FacetFilter } from '../records/index.ts';

/** A word or a disease in more records than this is common, and the vector index finds such records well. */
const MAX_MATCHES = 300;
/** Bounds the work for a common word under a narrow filter. */
const MAX_SCANNED = 2000;
const MAX_WORDS = 12;

/** The same expression as in the index `records_by_word`. */
const WORDS = "to_tsvector('english', left(text, 4000))";

export interface QueryTerms {
  text: string;
  diseases: string[];
}

/** The indexed records that have one of the query's rare words or diseases, or all of its words. */
export function wordMatches(db: Database, { text, diseases }: QueryTerms, filter: FacetFilter): Promise<string[]> {
  const { where, values } = conditionOf({ ...filter, expired: false });
  const [words, names] = [`$${values.length + 1}`, `$${values.length + 2}`];
  const matches = (condition: string): string => `array(
    select id from (select * from records where state = 'indexed' and ${condition} limit ${MAX_SCANNED}) r
    where ${where} limit ${MAX_MATCHES + 1})`;
  return transaction(db, async (tx) => {
    // Under a limit, Postgres would hope for early matches, and read every record in search of a rare word.
    await tx.query('set local enable_seqscan = off; set local enable_indexscan = off');
    const rows = await select<{ ids: string[] }>(
      tx,
      `with queries as (
         (select array_to_tsvector(array[lexeme])::text::tsquery as query from unnest(to_tsvector('english', ${words}))
          order by positions[1] limit ${MAX_WORDS})
         union select plainto_tsquery('english', ${words}) where length(to_tsvector('english', ${words})) > 1)
       select ${matches(`${WORDS} @@ query`)} as ids from queries
       union all select ${matches('diseases @> array[disease]')} from unnest(${names}::text[]) disease`,
      ...values,
      text,
      diseases,
    );
    return [...new Set(rows.flatMap(({ ids }) => (ids.length <= MAX_MATCHES ? ids : [])))];
  });
}
