import type { Transaction } from '../../platform/postgres/database.ts';

/** Every writer takes its records in the order of their ids, so that none waits on another in a circle. */
export async function lockRecords(tx: Transaction, ids: string[]): Promise<void> {
  await tx.query('select from records where id = any($1) order by id for no key update', [ids]);
}
