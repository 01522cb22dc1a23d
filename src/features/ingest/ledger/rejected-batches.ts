// `retry --rejected` runs batches whose messages come from `rejections`. They belong to no partition or backfill, their
// range is one of rejection ids, and their offsets only count the messages.
import { inPages } from '../../../domain/pages.ts';
import type { Message } from '../../../platform/log/log.ts';
import { type Database, lock, select, type Transaction, transaction } from '../../../platform/postgres/database.ts';

/** Cuts batches that cover every rejected message, and returns how many messages that is. */
export function cutRejectedBatches(db: Database, size: number): Promise<number> {
  return transaction(db, async (tx) => {
    await lock(tx, 'cut');
    const batches = await select<{ count: number }>(
      tx,
      `with numbered as (select id, row_number() over (order by id) - 1 as n from rejections),
       ranges as (select min(n) as first, max(n) + 1 as next, max(id) as last_id from numbered group by n / $1),
       earlier as (select coalesce(max(end_offset), 0) as base from batches where partition_id is null and backfill_id is null)
       insert into batches (start_offset, end_offset, after_id, last_id)
       select base + first, base + next, lag(last_id, 1, '') over (order by first), last_id from ranges, earlier order by first
       returning end_offset - start_offset as count`,
      size,
    );
    return batches.reduce((sum, { count }) => sum + count, 0);
  });
}

/**
 * Removes the batch's rejections and yields their messages, each with its first position in the log, so that an old
 * version can't replace a newer one. The caller rejects again, in the same transaction, those that are still unreadable.
 */
export async function* takeRejectedMessages(tx: Transaction, batchId: number): AsyncGenerator<Message> {
  await lock(tx, 'forget', 'shared');
  const order = 'logged_at, topic collate "C", partition, "offset"';
  const sizes = await select<{ id: string; bytes: number }>(
    tx,
    `select r.id, octet_length(value) as bytes from batches b, rejections r
     where b.id = $1 and r.id > b.after_id and r.id <= b.last_id order by ${order}`,
    batchId,
  );
  for await (const page of inPages(sizes, ({ bytes }) => bytes)) {
    yield* await select<Message>(
      tx,
      `with taken as (delete from rejections where id = any($1) returning *)
       select topic, partition, "offset", logged_at as time, null as key, value, origin from taken order by ${order}`,
      page.map(({ id }) => id),
    );
  }
}

/** Clears the stage failures of records that this batch has now processed, in the same version or a newer one. */
export async function clearResolvedRejections(tx: Transaction, batchId: number): Promise<void> {
  await tx.query(
    `delete from rejections j using batch_messages m
     where exists (select from rejections where stage is not null) and j.stage is not null and j.batch_id <> $1
       and m.batch_id = $1 and m.record_id = j.origin
       and (m.logged_at, m.topic, m.partition, m."offset") >= (j.logged_at, j.topic, j.partition, j."offset")
       and not exists (select from batch_records where batch_id = $1 and record_id = m.record_id and rejected)`,
    [batchId],
  );
}
