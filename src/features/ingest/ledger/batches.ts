import { type Counts, type Outcome, sumCounts } from '../../../domain/records/outcomes.ts';
import type { Range } from '../../../platform/log/log.ts';
import type { LimitOffset } from '../../../platform/postgres/database.ts';
import {
  type Database,
  type Queryable,
  select,
  selectOne,
  type Transaction,
  transaction,
} from '../../../platform/postgres/database.ts';
import { columnList, VERSION_COLUMNS } from '../../records/index.ts';

export interface Batch extends Range {
  id: number;
  /** Null for a backfill's batch of stored records, and for a batch of rejected messages. */
  partitionId: number | null;
  backfill: number | null;
  retired: boolean;
  /** Whether the batch has yet to be read, from a log that may still hold its messages. */
  needsLog: boolean;
  state: 'open' | 'parked' | 'committed';
  error: string | null;
}

const BATCHES = `
  select b.id, b.partition_id as "partitionId", b.backfill_id as backfill, b.state, b.error,
    b.start_offset as start, b.end_offset as end, coalesce(p.log, '') as log,
    coalesce(p.topic, case when b.backfill_id is null then 'rejected' else 'stored' end) as topic,
    coalesce(p.incarnation, '') as incarnation, coalesce(p.partition, 0) as partition,
    p.retired is true as retired, p.retired is false and not b.stages ? 'read' as "needsLog"
  from batches b left join partitions p on p.id = b.partition_id`;

/**
 * Runs a stage and records its result in one transaction, with the batch's row locked. A second attempt, even a
 * concurrent one, changes nothing and returns the recorded result.
 */
export function runStageOnce<Result>(
  db: Database,
  batchId: number,
  stage: string,
  work: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  return transaction(db, async (tx) => {
    const { recorded } = await selectOne<{ recorded: Result | null }>(
      tx,
      'select stages -> $2 as recorded from batches where id = $1 for no key update',
      batchId,
      stage,
    );
    if (recorded !== null) return recorded;
    const result = await work(tx);
    await tx.query(
      'update batches set stages = stages || jsonb_build_object($2::text, $3::jsonb), error = null where id = $1',
      [batchId, stage, JSON.stringify(result)],
    );
    return result;
  });
}

export function getBatch(db: Queryable, id: number): Promise<Batch> {
  return selectOne(db, `${BATCHES} where b.id = $1`, id);
}

export async function unfinishedBatches(db: Queryable): Promise<Batch[]> {
  // Sorted in JavaScript: with an ORDER BY, Postgres might scan every batch ever created.
  return (await select<Batch>(db, `${BATCHES} where b.state <> 'committed'`)).sort((a, b) => a.id - b.id);
}

/** Whether some batches are open, and all of them have nothing left to do but to embed, load and commit. */
export async function awaitOnlyVectors(db: Queryable): Promise<boolean> {
  const sql = `select bool_and(stages ? 'locate' and stages #> '{read,watchlists}' = '0') is true as only from batches
    where state <> 'committed' and state <> 'parked'`;
  return (await selectOne<{ only: boolean }>(db, sql)).only;
}

export async function saveBatchError(db: Queryable, id: number, error: string): Promise<void> {
  // The attempt that has the row locked may be the one that is hanging, so don't wait for the lock.
  await db.query(
    `update batches set error = $2
     where id = (select id from batches where id = $1 and state = 'open' for no key update skip locked)`,
    [id, error],
  );
}

export async function parkBatch(db: Queryable, id: number, error: string): Promise<void> {
  await db.query("update batches set state = 'parked', error = $2 where id = $1 and state = 'open'", [id, error]);
}

/** Counts the batch's messages by outcome, and closes it. */
export async function closeBatch(tx: Transaction, id: number): Promise<Counts> {
  const stored = await select<{ outcome: Outcome; count: number }>(
    tx,
    `select coalesce((
         select case
           when r.id in (select record_id from batch_records where batch_id = $1 and rejected)
             and (${columnList(VERSION_COLUMNS, 'r')}) = (${columnList(VERSION_COLUMNS, 'm')}) then 'rejected'
           when (r.first_batch, r.first_position) <> (m.batch_id, m.position) then 'repeated'
           when r.state = 'pending' then 'indexed'
           else r.state
         end from records r where r.id = m.record_id), case when m.forgotten then 'skipped' else 'rejected' end) as outcome, count(*)
     from batch_messages m where m.batch_id = $1 group by 1`,
    id,
  );
  const { read, score } = await selectOne<{ read: Partial<Counts>; score: Partial<Counts> }>(
    tx,
    `with messages as (delete from batch_messages where batch_id = $1),
       work as (delete from batch_records where batch_id = $1)
     update batches set state = 'committed', committed_at = now() where id = $1
     returning stages -> 'read' as read, stages -> 'score' as score`,
    id,
  );
  return sumCounts([read, { rejected: score.rejected }, ...stored.map((row) => ({ [row.outcome]: row.count }))]);
}

/** A point in time in the ledger. It distinguishes the batches committed before that point from all others. */
export interface LedgerCheckpoint {
  lastId: number;
  unfinished: number[];
}

export function checkpointLedger(db: Queryable): Promise<LedgerCheckpoint> {
  return selectOne(
    db,
    `select (select coalesce(max(id), 0) from batches) as "lastId",
       (select coalesce(json_agg(id), '[]') from batches where state <> 'committed') as unfinished`,
  );
}

export async function countsSince(db: Queryable, checkpoint: LedgerCheckpoint): Promise<Counts> {
  const rows = await select<{ name: string; count: number }>(
    db,
    `select key as name, sum(value::bigint)::bigint as count from batches, jsonb_each_text(stages -> 'commit')
     where backfill_id is null and (id > $1 or id = any($2)) group by key`,
    checkpoint.lastId,
    checkpoint.unfinished,
  );
  return sumCounts(rows.map((row) => ({ [row.name]: row.count })));
}

/** Reopens the parked batches, and returns how many there were. */
export async function unparkBatches(db: Queryable): Promise<number> {
  return (await db.query("update batches set state = 'open', error = null where state = 'parked'")).rowCount ?? 0;
}

/** A value that changes whenever a batch is cut or committed. Null while there are no batches. */
export async function ledgerVersion(db: Queryable): Promise<string | null> {
  const sql =
    "select max(id) || '/' || (select count(*) from batches where state <> 'committed') as stamp from batches";
  return (await selectOne<{ stamp: string | null }>(db, sql)).stamp;
}

export interface BatchRow {
  id: number;
  created_at: Date;
  committed_at: Date | null;
  counts: Counts | null;
}

export function pageOfBatches(
  db: Queryable,
  state: string | undefined,
  { limit, offset }: LimitOffset,
): Promise<BatchRow[]> {
  return select(
    db,
    `select id, created_at, committed_at, stages -> 'commit' as counts from batches
     where $1::text is null or state = $1 order by id desc limit $2 offset $3`,
    ...[state, limit, offset],
  );
}

/** Forgets why the open batches last failed, so that any error seen afterwards is a new one. */
export async function clearBatchErrors(db: Queryable): Promise<void> {
  await db.query(
    `update batches set error = null
     where id in (select id from batches where state = 'open' and error is not null for no key update skip locked)`,
  );
}
