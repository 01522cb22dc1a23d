// Removing an imported value takes out the versions that were published before the removal. Unlike a forgotten
// record, it can be imported again.
import type { Transaction } from '../../platform/postgres/database.ts';
import { idHash } from './erase.ts';

export async function addRemovals(tx: Transaction, batchId: number, ids: string[], loggedAt: Date): Promise<void> {
  await tx.query('insert into batch_removals values ($1, $2, $3)', [batchId, ids, loggedAt]);
}

/** Each removal is remembered, because an earlier version may still be in another batch. */
export async function applyRemovals(tx: Transaction, batchId: number): Promise<number> {
  const { rowCount } = await tx.query(
    `with taken as (delete from batch_removals where batch_id = $1 returning *),
       removed as (select id, max(logged_at) as until from taken, unnest(record_ids) id group by id),
       remembered as (
         insert into forgotten select ${idHash('id')}, until from removed
         on conflict (id_hash) do update set until = excluded.until where forgotten.until < excluded.until)
     delete from records r using removed where r.id = removed.id and r.logged_at <= removed.until`,
    [batchId],
  );
  return rowCount ?? 0;
}
