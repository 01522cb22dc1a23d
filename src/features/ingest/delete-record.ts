import type { Transaction } from '../../platform/postgres/database.ts';
import { select } from '../../platform/postgres/database.ts';
import type { Rejection } from '../records/index.ts';

/** Deletes a record and returns the message that it came in, or undefined if it was already deleted. */
export async function deleteRecord(tx: Transaction, id: string): Promise<Omit<Rejection, 'reason'> | undefined> {
  const [message] = await select<Omit<Rejection, 'reason'>>(
    tx,
    `delete from records where id = $1
     returning topic, partition, "offset", logged_at, id as origin, convert_to(original, 'UTF8') as value`,
    id,
  );
  return message;
}
