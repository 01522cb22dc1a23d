import { type Queryable, select, selectOne } from '../../platform/postgres/database.ts';
import type { Level } from '../notices/index.ts';
import { replaceNotices } from '../notices/index.ts';

export interface SourceState {
  name: string;
  enabled_at: Date | null;
  last_success: Date | null;
  last_error: string | null;
}

export function sourceStates(db: Queryable): Promise<SourceState[]> {
  return select(db, 'select name, enabled_at, last_success, last_error from sources');
}

export async function isEnabled(db: Queryable, name: string): Promise<boolean> {
  return (await select(db, 'select from sources where name = $1 and enabled_at is not null', name)).length > 0;
}

export async function setEnabled(db: Queryable, name: string, enabled: boolean): Promise<void> {
  await db.query(
    `insert into sources (name, enabled_at) values ($1, case when $2 then now() end)
     on conflict (name) do update set enabled_at = case when $2 then coalesce(sources.enabled_at, now()) end`,
    [name, enabled],
  );
}

export async function getCursor(db: Queryable, name: string): Promise<unknown> {
  const sql = 'select (select cursor from sources where name = $1) as cursor';
  return (await selectOne<{ cursor: unknown }>(db, sql, name)).cursor ?? undefined;
}

export async function saveCursor(db: Queryable, name: string, cursor: unknown): Promise<void> {
  await db.query('insert into sources (name, cursor) values ($1, $2) on conflict (name) do update set cursor = $2', [
    name,
    JSON.stringify(cursor),
  ]);
}

/** A null error records a success. */
export async function savePollResult(db: Queryable, name: string, error: string | null): Promise<void> {
  await db.query(
    `insert into sources (name, last_error, last_success) values ($1, $2, case when $2::text is null then now() end)
     on conflict (name) do update set last_error = $2, last_success = coalesce(excluded.last_success, sources.last_success)`,
    [name, error],
  );
}

export async function storedIds(db: Queryable, ids: string[]): Promise<string[]> {
  return (await select<{ id: string }>(db, 'select id from records where id = any($1)', ids)).map(({ id }) => id);
}

export function storedSince(
  db: Queryable,
  source: string,
  { since, after, limit }: { since: Date; after: string; limit: number },
): Promise<{ id: string; url: string | null }[]> {
  const sql = 'select id, url from records where source = $1 and time >= $2 and id > $3 order by id limit $4';
  return select(db, sql, source, since, after, limit);
}

/** Replaces what `status` says of a source's latest review, and returns the messages that are new. */
export async function saveReview(
  db: Queryable,
  { name }: { name: string },
  review?: Record<Level, string[]>,
): Promise<string[]> {
  const save = (level: Level): Promise<string[]> =>
    replaceNotices(db, `source/${name}/${level}`, level, review?.[level] ?? []);
  return [...(await save('problem')), ...(await save('warning'))];
}
