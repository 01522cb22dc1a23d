import type { Transaction } from '../../../platform/postgres/database.ts';
import { type Queryable, select, selectOne } from '../../../platform/postgres/database.ts';
import type { Failure, Rejection } from '../../records/index.ts';
import { versionOf } from '../../records/index.ts';

/** Adds records to those that the batch must update in Chroma. Returns how many were newly added. */
export async function addBatchRecords(db: Queryable, batchId: number, ids: string[]): Promise<number> {
  if (ids.length === 0) return 0;
  const { rowCount } = await db.query(
    'insert into batch_records (batch_id, record_id) select $1, unnest($2::text[]) on conflict do nothing',
    [batchId, ids],
  );
  return rowCount ?? 0;
}

/** Without those that the batch has rejected. */
export async function batchRecordIds(db: Queryable, batchId: number): Promise<string[]> {
  const rows = await select<{ record_id: string }>(
    db,
    'select record_id from batch_records where batch_id = $1 and not rejected order by record_id',
    batchId,
  );
  return rows.map((row) => row.record_id);
}

export async function saveFailures(db: Queryable, batchId: number, failures: Failure[]): Promise<void> {
  for (const { id, version, reason } of failures) {
    await db.query(
      `insert into batch_records (batch_id, record_id, failure, failed_version)
       select id, $2, $3, $4 from batches where id = $1 and state <> 'committed'
       on conflict (batch_id, record_id) do update set failure = $3, failed_version = $4`,
      [batchId, id, reason, version],
    );
  }
}

/**
 * The failures that are not yet listed as rejections, of versions that are still the stored ones. A failure with no
 * version was noted by 0.1.0, and is taken to be the stored version's.
 */
const OPEN_FAILURES = `b.batch_id = $1 and not b.rejected and r.id = b.record_id and b.failure is not null
  and coalesce(b.failed_version = ${versionOf('r')}, true)`;

export async function countFailures(db: Queryable, batchId: number): Promise<number> {
  const sql = `select count(*) from batch_records b, records r where ${OPEN_FAILURES}`;
  return (await selectOne<{ count: number }>(db, sql, batchId)).count;
}

/** Marks the open failures as rejected, and returns the messages that their records came in. The records stay. */
export function takeFailures(tx: Transaction, batchId: number): Promise<Rejection[]> {
  return select(
    tx,
    `update batch_records b set rejected = true from records r where ${OPEN_FAILURES}
     returning r.topic, r.partition, r."offset", r.logged_at, r.id as origin, b.failure as reason,
       convert_to(r.original, 'UTF8') as value`,
    batchId,
  );
}
