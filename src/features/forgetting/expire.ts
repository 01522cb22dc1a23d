// Retention: removes the text, author and vector of old records. The totals say which pieces still have any.
import { inPages } from '../../domain/pages.ts';
import type { Context } from '../../platform/context.ts';
import { type Database, lock, select, type Transaction, transaction } from '../../platform/postgres/database.ts';
import type { Collection } from '../../platform/vectors/collection.ts';
import { beginVectorWrite, endVectorWrite, loadRecords } from '../indexing/index.ts';
import { dayOf, lockRecords, saveTotals } from '../records/index.ts';
import { eraseCopies, eraseVectors, lockOutWriters } from './erase.ts';
import { dropRejections } from './forget.ts';

const DAY_MS = 86_400_000;
const EXPIRABLE = "time < $1 and not expired and kind <> 'observation'";

export async function expire(context: Context, collection: Collection): Promise<{ expired: number }> {
  const { db, settings } = context;
  if (settings.retentionDays === undefined) return { expired: 0 };
  const before = new Date(Date.now() - settings.retentionDays * DAY_MS);
  await dropRejections(context, { before });
  let expired = 0;
  // A record that was never relevant has no vector or fingerprint, so the stages that make those need not wait for it.
  for await (const ids of inPages(expirableIds(db, before, false))) {
    expired += await transaction(db, async (tx) => {
      for (const name of ['watch', 'outbox'] as const) await lock(tx, name);
      return (await expireRecords(tx, before, ids, false)).length;
    });
  }
  for await (const page of inPages(expirableIds(db, before, true))) {
    const { ids, write } = await transaction(db, async (tx) => {
      await lockOutWriters(tx);
      const some = await expireRecords(tx, before, page, true);
      // Recorded in the same transaction, so that Chroma is still updated if this process dies now.
      return { ids: some, write: await beginVectorWrite(tx, some) };
    });
    await loadRecords(db, collection, ids);
    await endVectorWrite(db, write);
    expired += ids.length;
  }
  return { expired };
}

/** Holds no lock. */
async function* expirableIds(db: Database, before: Date, everIndexable: boolean): AsyncGenerator<string> {
  await saveTotals(db);
  const pieces = await select<{ day: string; piece: number }>(
    db,
    `select distinct day, piece from piece_totals
     where day <= ${dayOf('$1::timestamptz')} and not expired and kind <> 'observation' order by 1, 2`,
    before,
  );
  for (const { day, piece } of pieces) {
    const sql = `select id from records where (day, piece) = ($3, $4) and ${EXPIRABLE} and ever_indexable = $2`;
    for (const { id } of await select<{ id: string }>(db, sql, before, everIndexable, day, piece)) yield id;
  }
}

/** Returns the ids of those that had not changed since they were found. */
async function expireRecords(
  tx: Transaction,
  before: Date,
  found: string[],
  everIndexable: boolean,
): Promise<string[]> {
  await lockRecords(tx, found);
  const rows = await select<{ id: string }>(
    tx,
    `update records set expired = true, text = '', author = null, url = null, link = null, hints = '{}', original = '{}',
       matches = '[]', places = '[]', embedding_hash = null
     where id = any($3) and (${EXPIRABLE} and ever_indexable = $2) is true returning id`,
    ...[before, everIndexable, found],
  );
  const ids = rows.map(({ id }) => id);
  if (everIndexable) await eraseVectors(tx, ids);
  await eraseCopies(tx, ids);
  await tx.query(
    `update watch_results set verdict = jsonb_set(verdict, '{links}', '[]', false)
     where record_id = any($1) and verdict -> 'links' <> '[]'`,
    [ids],
  );
  return ids;
}
