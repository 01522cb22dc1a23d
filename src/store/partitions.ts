import type { Batch } from './batches.ts';
import { type Database, lock, type Queryable, select, selectOne, transaction } from './database.ts';

/** A partition, and the offsets that its log holds now. */
export interface LogRange {
  log: string;
  topic: string;
  partition: number;
  start: number;
  end: number;
}

/** How far the ledger has come through a partition. */
export interface Position extends LogRange {
  /** Where the next batch starts. */
  next: number;
  /** The end of the unbroken run of committed batches. */
  committed: number;
  /** Offsets before `end` that are in open batches, and in parked ones. */
  open: number;
  parked: number;
}

const RANGES = 'json_to_recordset($1) r (log text, topic text, partition int, start bigint, "end" bigint)';

export function positions(db: Queryable, ranges: LogRange[]): Promise<Position[]> {
  return select(
    db,
    `select r.*, coalesce(p.next_offset, r.start) as next, coalesce(b.first, p.next_offset, r.start) as committed,
       coalesce(b.open, 0)::bigint as open, coalesce(b.parked, 0)::bigint as parked
     from ${RANGES} left join partitions p using (log, topic, partition)
     left join lateral (
       select min(start_offset) as first,
         sum(least(end_offset, r.end) - least(start_offset, r.end)) filter (where state = 'open') as open,
         sum(least(end_offset, r.end) - least(start_offset, r.end)) filter (where state = 'parked') as parked
       from batches where partition_id = p.id and state <> 'committed') b on true`,
    JSON.stringify(ranges),
  );
}

/** Offsets that a drain would still work on. */
export function remaining(all: Position[]): number {
  return all.reduce((sum, { end, next, open }) => sum + Math.max(0, end - next) + open, 0);
}

/** Cuts up to `count` new batches, from the partitions in turn, so that a backlog in one doesn't hold up the rest. */
export function cutBatches(db: Database, ranges: LogRange[], size: number, count: number): Promise<Batch[]> {
  return transaction(db, async (tx) => {
    await lock(tx, 'cut');
    await tx.query(
      `insert into partitions (log, topic, partition, next_offset)
       select log, topic, partition, start from ${RANGES}
       where not exists (select from partitions p where (p.log, p.topic, p.partition) = (r.log, r.topic, r.partition))`,
      [JSON.stringify(ranges)],
    );
    const turns = await select<LogRange & { id: number }>(
      tx,
      `select p.id, log, topic, partition, p.next_offset as start, r.end
       from ${RANGES} join partitions p using (log, topic, partition)
       where p.next_offset < r.end order by p.cut_at nulls first, p.id`,
      JSON.stringify(ranges),
    );
    const batches: Batch[] = [];
    for (let turn = turns.shift(); turn && batches.length < count; turn = turns.shift()) {
      const end = Math.min(turn.end, turn.start + size);
      const { id } = await selectOne<{ id: number }>(
        tx,
        `with moved as (update partitions set next_offset = $3, cut_at = clock_timestamp() where id = $1)
         insert into batches (partition_id, start_offset, end_offset) values ($1, $2, $3) returning id`,
        turn.id,
        turn.start,
        end,
      );
      batches.push({ ...turn, id, end });
      if (end < turn.end) turns.push({ ...turn, start: end });
    }
    return batches;
  });
}
