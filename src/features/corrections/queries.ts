import type { Correction } from '../../domain/analysis/correction.ts';
import { type LimitOffset, type Queryable, select } from '../../platform/postgres/database.ts';
import type { Labelled } from '../analysis/index.ts';

export const UNCORRECTED_TEXTS = 2000;

/** The corrections of those of the records that have one. */
export async function correctionsOf(db: Queryable, ids: string[]): Promise<Map<string, Correction>> {
  const sql = 'select id, correction from records where correction is not null and id = any($1)';
  const rows = await select<{ id: string; correction: Correction }>(db, sql, ids);
  return new Map(rows.map(({ id, correction }) => [id, correction]));
}

/** The latest correction first. */
export async function pageOfCorrectedIds(db: Queryable, { limit, offset }: LimitOffset): Promise<string[]> {
  const sql =
    "select id from records where correction is not null order by correction ->> 'at' desc, id limit $1 offset $2";
  return (await select<{ id: string }>(db, sql, limit, offset)).map(({ id }) => id);
}

/** Each text whose category an analyst has corrected or confirmed, with the latest label, unless it has changed since. */
export function correctedTexts(db: Queryable): Promise<Labelled[]> {
  return select(
    db,
    `select distinct on (corrected_text_hash) text, correction ->> 'category' as label, kind = 'article' as "isArticle"
     from records
     where correction is not null and correction ? 'category' and kind <> 'complaint' and corrected_text_hash = md5(text)
     order by corrected_text_hash, correction ->> 'at' desc`,
  );
}

/** The newest posts that no analyst has corrected. */
export async function uncorrectedTexts(db: Queryable): Promise<string[]> {
  const sql = `select text from records where kind = 'post' and correction is null and duplicate_of is null and not expired
    order by time desc, id limit $1`;
  return (await select<{ text: string }>(db, sql, UNCORRECTED_TEXTS)).map(({ text }) => text);
}

/** Calls `detect` if corrections have been applied since it last succeeded. */
export async function afterCorrections(db: Queryable, detect: () => Promise<void>): Promise<void> {
  const applied = await select<{ id: number }>(
    db,
    "select batch_id as id from correction_batches where (select state from batches where id = batch_id) = 'committed'",
  );
  if (applied.length === 0) return;
  await detect();
  await db.query('delete from correction_batches where batch_id = any($1)', [applied.map(({ id }) => id)]);
}
