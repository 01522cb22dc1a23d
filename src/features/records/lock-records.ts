import type { Transaction } from '../../platform/postgres/database.ts';

/** Every writer locks records in id order, to avoid deadlocks. */
export async function lockRecords(tx: Transaction, ids: string[]): Promise<void> {
  await tx.query('select from records where id = any($1) order by id for no key update', [ids]);
}
