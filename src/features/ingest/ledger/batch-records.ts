import { type Queryable, select } from '../../../platform/postgres/database.ts';
import type { Failure } from '../../records/index.ts';

/** Adds records to those that the batch must update in Chroma. Returns how many were newly added. */
export async function addBatchRecords(db: Queryable, batchId: number, ids: string[]): Promise<number> {
  if (ids.length === 0) return 0;
  const { rowCount } = await db.query(
    'insert into batch_records (batch_id, record_id) select $1, unnest($2::text[]) on conflict do nothing',
    [batchId, ids],
  );
  return rowCount ?? 0;
}

export async function batchRecordIds(db: Queryable, batchId: number): Promise<string[]> {
  const rows = await select<{ record_id: string }>(
    db,
    'select record_id from batch_records where batch_id = $1 order by record_id',
    batchId,
  );
  return rows.map((row) => row.record_id);
}

export async function saveFailures(db: Queryable, batchId: number, failures: Failure[]): Promise<void> {
  for (const { id, reason } of failures) {
    await db.query(
      `insert into batch_records select id, $2, $3 from batches where id = $1 and state <> 'committed'
       on conflict (batch_id, record_id) do update set failure = $3`,
      [batchId, id, reason],
    );
  }
}

/** The failures whose records are still stored. */
export function batchFailures(db: Queryable, batchId: number): Promise<Failure[]> {
  return select(
    db,
    `select record_id as id, failure as reason from batch_records
     where batch_id = $1 and failure is not null and exists (select from records where id = record_id)
     order by record_id`,
    batchId,
  );
}
