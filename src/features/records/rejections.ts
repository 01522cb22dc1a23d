import { createHash } from 'node:crypto';
import type { LimitOffset } from '../../platform/postgres/database.ts';
import { type Database, type Queryable, select, selectOne, stream } from '../../platform/postgres/database.ts';
import { failedStage } from './record-failure.ts';

export interface Rejection {
  topic: string;
  partition: number;
  offset: number;
  logged_at: Date;
  origin: string | null;
  reason: string;
  value: Buffer;
}

export type StoredRejection = Rejection & { id: string };

const COLUMNS = 'id, topic, partition, "offset", logged_at, origin, reason';

export async function addRejection(db: Queryable, batchId: number, rejection: Rejection): Promise<void> {
  const { topic, partition, offset, logged_at, origin, reason, value } = rejection;
  const id = createHash('sha256')
    .update(`${origin ?? `${topic}/${partition}/${offset}`}\n`)
    .update(value)
    .digest('hex')
    .slice(0, 32);
  await db.query(
    `insert into rejections (id, batch_id, topic, partition, "offset", logged_at, origin, reason, value, stage)
     values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10) on conflict do nothing`,
    [`rejected:${id}`, batchId, topic, partition, offset, logged_at, origin, reason, value, failedStage(reason)],
  );
}

export function streamRejections(db: Database, since?: Date, before?: Date): AsyncIterable<StoredRejection> {
  return stream(
    db,
    `select ${COLUMNS}, value from rejections where logged_at >= coalesce($1, logged_at) and logged_at < coalesce($2::timestamptz, 'infinity')
     order by logged_at, topic, partition, "offset"`,
    since,
    before,
  );
}

/** The batch's rejections, with each value truncated to `kept` bytes and its full length in `bytes`. */
export function batchRejections(
  db: Queryable,
  batchId: number,
  kept: number,
): Promise<(StoredRejection & { bytes: number })[]> {
  return select(
    db,
    `select ${COLUMNS}, substr(value, 1, $2) as value, octet_length(value) as bytes from rejections
     where batch_id = $1 order by "offset"`,
    batchId,
    kept,
  );
}

/** Each value is truncated to 500 bytes. */
export function pageOfRejections(db: Queryable, { limit, offset }: LimitOffset): Promise<StoredRejection[]> {
  return select(
    db,
    `select id, topic, partition, "offset", logged_at, origin, reason, substr(value, 1, 500) as value from rejections
     order by logged_at desc, id limit $1 offset $2`,
    ...[limit, offset],
  );
}

/** How many readable messages were rejected because a stage failed on them. */
export async function countStageFailures(db: Queryable): Promise<number> {
  return (await selectOne<{ count: number }>(db, 'select count(*) from rejections where stage is not null')).count;
}
