import type { Range } from '../../../platform/log/log.ts';
import { type Queryable, select, selectOne, type Transaction } from '../../../platform/postgres/database.ts';

/** A partition's row in the ledger, with the offsets that its log holds now. */
export interface Followed extends Range {
  id: number;
  /** The first offset in the ledger. Greater than `start` if reading began at the latest offset. */
  first: number;
  /** Where the next batch starts. */
  next: number;
}

export interface Gap {
  topic: string;
  partition: number;
  start: number;
  end: number;
  reason: 'retention' | 'topic replaced';
}

const RANGES = `json_to_recordset($1) r
  (log text, topic text, incarnation text, partition int, start bigint, "end" bigint)`;
const SAME = 'not p.retired and (p.log, p.topic, p.partition) = (r.log, r.topic, r.partition)';

/**
 * Updates the ledger to match the logs. The caller must hold the cut lock. A partition that no longer matches its
 * ledger row is retired and read again from its start, which can repeat messages but can't skip any.
 */
export async function followPartitions(tx: Transaction, ranges: Range[], fromLatest: string[]): Promise<Followed[]> {
  const json = JSON.stringify(ranges);
  await tx.query(
    `with retired as (
       update partitions p set retired = true where not retired and exists (
         select from ${RANGES} where case
           when p.log <> r.log then 'embedded' not in (p.log, r.log)
           else p.topic = r.topic and (p.incarnation <> r.incarnation or (p.partition = r.partition and r.end < p.next_offset))
         end)
       returning *),
     reopened as (update batches set state = 'open' where state = 'parked' and partition_id in (select id from retired))
     insert into gaps select id, next_offset, end_offset, 'topic replaced' from retired where next_offset < end_offset`,
    [json],
  );
  await tx.query(
    `insert into partitions (log, topic, incarnation, partition, first_offset, next_offset, end_offset)
     select log, topic, incarnation, partition, first, first, r.end
     from ${RANGES}, lateral (select case when log <> 'embedded' and topic = any($2) then r.end else r.start end) f (first)
     where not exists (select from partitions p where ${SAME})`,
    [json, fromLatest],
  );
  await tx.query(
    `with lost as (
       insert into gaps select id, next_offset, r.start, 'retention' from partitions p, ${RANGES}
       where ${SAME} and p.next_offset < r.start)
     update partitions p set next_offset = greatest(next_offset, r.start), end_offset = r.end from ${RANGES}
     where ${SAME} and (p.next_offset < r.start or p.end_offset <> r.end)`,
    [json],
  );
  return select(
    tx,
    `select r.*, p.id, p.first_offset as first, p.next_offset as next from partitions p, ${RANGES}
     where ${SAME} order by p.cut_at nulls first, p.id`,
    json,
  );
}

/** Cuts up to `count` new batches, from the partitions in turn, so that a backlog in one doesn't hold up the rest. */
export async function cutBatches(
  tx: Transaction,
  followed: Followed[],
  size: number,
  count: number,
): Promise<number[]> {
  const turns = followed.filter(({ next, end }) => next < end);
  const ids: number[] = [];
  for (let turn = turns.shift(); turn && ids.length < count; turn = turns.shift()) {
    const next = Math.min(turn.end, turn.next + size);
    const { id } = await selectOne<{ id: number }>(
      tx,
      `with moved as (update partitions set next_offset = $3, cut_at = clock_timestamp() where id = $1)
       insert into batches (partition_id, start_offset, end_offset) values ($1, $2, $3) returning id`,
      turn.id,
      turn.next,
      next,
    );
    ids.push(id);
    if (next < turn.end) turns.push({ ...turn, next });
  }
  return ids;
}

/** How many offsets before each partition's `end` are in no batch yet. */
export async function uncutOffsets(db: Queryable, followed: Followed[]): Promise<number> {
  const { count } = await selectOne<{ count: number }>(
    db,
    `select coalesce(sum(greatest(0, f.until - p.next_offset)), 0)::bigint as count
     from unnest($1::int[], $2::bigint[]) f (id, until) join partitions p using (id) where not p.retired`,
    followed.map(({ id }) => id),
    followed.map(({ end }) => end),
  );
  return count;
}

/** The end of the unbroken run of committed batches in each of these partitions. */
export function committedOffsets(
  db: Queryable,
  ids: number[],
): Promise<{ log: string; topic: string; partition: number; offset: number }[]> {
  return select(
    db,
    `select log, topic, partition, coalesce((
       select min(start_offset) from batches where partition_id = p.id and state <> 'committed' and backfill_id is null
     ), next_offset) as offset from partitions p where id = any($1) and not retired`,
    ids,
  );
}

export async function addGap(
  db: Queryable,
  partitionId: number,
  gap: Pick<Gap, 'start' | 'end' | 'reason'>,
): Promise<void> {
  await db.query('insert into gaps values ($1, $2, $3, $4)', [partitionId, gap.start, gap.end, gap.reason]);
}

/** Newest first. */
export function listGaps(db: Queryable): Promise<Gap[]> {
  return select(
    db,
    `select topic, partition, g.start_offset as start, g.end_offset as end, reason
     from gaps g join partitions p on p.id = g.partition_id order by found_at desc, g.start_offset desc limit 100`,
  );
}

export async function hasFollowedKafka(db: Queryable): Promise<boolean> {
  return (await select(db, "select from partitions where log <> 'embedded' limit 1")).length > 0;
}
