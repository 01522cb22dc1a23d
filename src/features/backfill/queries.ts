import { counted } from '../../domain/tables/wording.ts';
import { type Queryable, select, selectOne, type Transaction } from '../../platform/postgres/database.ts';
import type { StoredRecord } from '../records/index.ts';
import { columnList } from '../records/index.ts';

/** Which records a backfill processes. Every field is optional, and times are ISO 8601. */
export interface Selection {
  ids?: string[];
  topics?: string[];
  sources?: string[];
  partition?: number;
  start?: number;
  end?: number;
  since?: string;
  before?: string;
  /** Excludes the records that were already analysed with this lexicon version. */
  fresh?: string;
}

/** Offsets that live ingest never read, because it started from the latest offset. */
export interface Unread {
  partitionId: number;
  start: number;
  end: number;
}

export interface Backfill {
  id: number;
  selection: Selection;
  state: 'running' | 'cancelled' | 'done';
  total: number;
  /** Of `total`, how much is in committed batches. */
  done: number;
}

/** Whether the record `r` is in the selection of the backfill `f`. */
const SELECTED = `not r.expired and coalesce(f.selection -> 'topics' ? r.topic, true) and coalesce(f.selection -> 'sources' ? r.source, true)
  and coalesce(f.selection -> 'ids' ? r.id, true)
  and coalesce(r.lexicon_version <> f.selection ->> 'fresh', true)
  and coalesce(r.partition = (f.selection ->> 'partition')::int, true)
  and coalesce(r."offset" >= (f.selection ->> 'start')::bigint, true)
  and coalesce(r."offset" < (f.selection ->> 'end')::bigint, true)
  and coalesce(r.time >= (f.selection ->> 'since')::timestamptz, true)
  and coalesce(r.time < (f.selection ->> 'before')::timestamptz, true)`;

/** The fields whose change a backfill reports. */
const COMPARED: (keyof StoredRecord)[] = [
  'text',
  'time',
  'reason',
  'confidence',
  'severity',
  'diseases',
  'symptoms',
  'hazards',
  'syndromes',
  'mention',
  'sentiment',
  'borough',
  'neighborhood',
  'latitude',
  'longitude',
  'duplicate_of',
];

/**
 * Unfinished batches store this hash, so after a change to `COMPARED` they report all their records as changed. The
 * fields that a record from 0.1.0 lacks are appended instead, and add nothing while they are null.
 */
const RESULT_HASH = `md5(concat(row(${columnList(COMPARED, 'r')})::text, r.category, r.scope, r.event, array_to_string(r.reported_diseases, ',')))`;

export async function createBackfill(db: Queryable, selection: Selection, unread: Unread[]): Promise<number> {
  const { id } = await selectOne<{ id: number }>(
    db,
    `insert into backfills (selection, unread, total)
     select f.selection, $2, $3 + (select count(*) from records r where ${SELECTED})
     from (select $1::jsonb as selection) f returning id`,
    JSON.stringify(selection),
    JSON.stringify(unread),
    unread.reduce((sum, { start, end }) => sum + end - start, 0),
  );
  return id;
}

const COLUMNS = `id, selection, state, total, (
  select coalesce(sum(end_offset - start_offset), 0)::bigint from batches
  where backfill_id = f.id and state = 'committed') as done`;

export async function getBackfill(db: Queryable, id: number): Promise<Backfill | undefined> {
  return (await select<Backfill>(db, `select ${COLUMNS} from backfills f where id = $1::bigint`, id))[0];
}

export function unfinishedBackfills(db: Queryable): Promise<Backfill[]> {
  return select(db, `select ${COLUMNS} from backfills f where state <> 'done' order by id`);
}

export async function setBackfillState(db: Queryable, id: number, state: Backfill['state']): Promise<void> {
  await db.query('update backfills set state = $2 where id = $1', [id, state]);
}

/** Cuts the next batch: first from stored records in id order, then from unread offsets. Returns false when done. */
export async function cutBackfillBatch(tx: Transaction, id: number, size: number): Promise<boolean> {
  const { after_id, unread } = await selectOne<{ after_id: string | null; unread: Unread[] }>(
    tx,
    'select after_id, unread from backfills where id = $1 for no key update',
    id,
  );
  if (after_id !== null) {
    const { rowCount } = await tx.query(
      `with next as (
         select max(id) as last_id, count(*) from (
           select r.id from backfills f, records r where f.id = $1 and r.id > $2 and ${SELECTED} order by r.id limit $3) ids),
       moved as (update backfills set after_id = last_id, cut = cut + count from next where id = $1 returning cut)
       insert into batches (backfill_id, start_offset, end_offset, after_id, last_id)
       select $1, cut - count, cut, $2, last_id from next, moved where count > 0`,
      [id, after_id, size],
    );
    if (rowCount) return true;
  }
  const [range, ...rest] = unread;
  if (!range) return false;
  const end = Math.min(range.end, range.start + size);
  await tx.query(
    `with moved as (update backfills set unread = $5 where id = $1)
     insert into batches (backfill_id, partition_id, start_offset, end_offset) values ($1, $2, $3, $4)`,
    [
      id,
      range.partitionId,
      range.start,
      end,
      JSON.stringify(end < range.end ? [{ ...range, start: end }, ...rest] : rest),
    ],
  );
  return true;
}

/** Cuts a batch that analyses one stored record again. Its backfill has nothing more to cut, so a drain runs it. */
export async function cutBatchForRecord(tx: Transaction, recordId: string): Promise<number> {
  const { id } = await selectOne<{ id: number }>(
    tx,
    `with backfill as (
       insert into backfills (selection, state, total, cut, after_id, unread) values ($2, 'done', 1, 1, null, '[]') returning id)
     insert into batches (backfill_id, start_offset, end_offset, after_id, last_id)
     select id, 0, 1, (select coalesce(max(r.id), '') from records r where r.id < $1), $1 from backfill returning id`,
    recordId,
    { ids: [recordId] } satisfies Selection,
  );
  return id;
}

/**
 * Fills a batch from the stored original messages, saving each record's current state and result for later comparison.
 * Returns the number of records.
 */
export async function readStoredOriginals(tx: Transaction, batchId: number): Promise<number> {
  const { rowCount } = await tx.query(
    `insert into batch_messages
     select b.id, row_number() over (order by r.id), r.id, r.topic, r.partition, r."offset", r.logged_at, r.original, false,
       r.state, ${RESULT_HASH}
     from batches b join backfills f on f.id = b.backfill_id,
       lateral (select * from records where id > b.after_id and id <= b.last_id offset 0) r
     where b.id = $1 and ${SELECTED}`,
    [batchId],
  );
  return rowCount ?? 0;
}

/**
 * Stores how many of the batch's records changed, grouped by old and new state (which may be the same). Call it before
 * the batch is closed.
 */
export async function saveBackfillChanges(tx: Transaction, batchId: number): Promise<void> {
  await tx.query(
    `update batches set changes = (
       select coalesce(jsonb_agg(c), '[]') from (
         select coalesce(m.state_before, 'unread') as "from", coalesce(replace(r.state, 'pending', 'indexed'), 'rejected') as "to",
           count(distinct m.record_id) as records
         from batch_messages m left join lateral (select * from records where id = m.record_id limit 1) r on true
         where m.batch_id = $1 and not m.forgotten and case when m.state_before is null then r.first_batch = $1 else m.result_before <> ${RESULT_HASH} end
         group by 1, 2) c)
     where id = $1`,
    [batchId],
  );
}

export async function backfillChanges(
  db: Queryable,
  id: number,
): Promise<{ read: number; changes: { from: string; to: string; records: number }[] }> {
  return selectOne(
    db,
    `select (select coalesce(sum((stages -> 'commit' ->> 'read')::int), 0) from batches where backfill_id = $1) as read,
       (select coalesce(json_agg(c order by records desc, "from", "to"), '[]') from (
          select "from", "to", sum(records) as records
          from batches, jsonb_to_recordset(changes) x ("from" text, "to" text, records int)
          where backfill_id = $1 group by 1, 2) c) as changes`,
    id,
  );
}

/** Suggests a backfill while there are records that 0.1.0 analysed. */
export async function oldAnalysisWarning(db: Queryable): Promise<string[]> {
  const { count } = await selectOne<{ count: number }>(
    db,
    'select count(*) from records where scope is null and not expired',
  );
  if (count === 0) return [];
  return [
    `An earlier version analysed ${counted(count, 'record')}, without a category or a scope, so news from elsewhere and ` +
      'passing mentions may count as local reports. Run "tocsin backfill --stale" to analyse them again.',
  ];
}
