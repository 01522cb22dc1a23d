import { type Queryable, select } from '../../platform/postgres/database.ts';
import { AUTHOR_HASH } from '../records/index.ts';

/** A record must match every criterion that is given. */
export interface DeletionCriteria {
  ids?: string[];
  /** Names, Bluesky DIDs or the hashes that the API shows. */
  authors?: string[];
  before?: Date;
}

export async function recordIdsToForget(db: Queryable, { ids, authors, before }: DeletionCriteria): Promise<string[]> {
  const rows = await select<{ id: string }>(
    db,
    `select id from records where ($1::text[] is null or id = any($1)) and ($3::timestamptz is null or time < $3)
       and ($2::text[] is null or lower(author) in (select lower(unnest($2))) or ${AUTHOR_HASH} = any($2)
         or (source = 'bluesky' and split_part(id, '/', 3) = any($2)))
     order by id`,
    ...[ids, authors, before],
  );
  return rows.map(({ id }) => id);
}

/** A rejected message has no parsed fields, so it matches if its bytes contain the id or the author as a whole word. */
export async function rejectionIdsToForget(
  db: Queryable,
  { ids, authors, before }: DeletionCriteria,
): Promise<string[]> {
  const containing = (words: string[] | undefined): ((text: string) => boolean) => {
    const patterns = words?.map((word) => new RegExp(`(?<![\\w-])${word.replace(/[^\w\s]/g, '\\$&')}(?![\\w-])`, 'i'));
    return (text) => patterns?.some((pattern) => pattern.test(text)) ?? true;
  };
  // A short id, such as 7, would match unrelated messages.
  const hasId = containing(ids?.map((id) => id.slice(id.indexOf(':') + 1)).filter((own) => own.length >= 6));
  const hasAuthor = containing(authors);
  const found: string[] = [];
  const sql =
    'select id, value from rejections where id > $1 and ($2::timestamptz is null or logged_at < $2) order by id limit 50';
  for (
    let page = await select<{ id: string; value: Buffer }>(db, sql, '', before);
    page.length > 0;
    page = await select(db, sql, page.at(-1)?.id, before)
  ) {
    for (const { id, value } of page)
      if ((ids?.includes(id) || hasId(String(value))) && hasAuthor(String(value))) found.push(id);
  }
  return found;
}
