import { inPages } from '../../../domain/pages.ts';
import type { LimitOffset } from '../../../platform/postgres/database.ts';
import { type Queryable, select, type Transaction } from '../../../platform/postgres/database.ts';
import type { Verdict } from '../matching/judge.ts';

export type WatchOutcome = 'matched' | 'unmatched' | 'errored';

export interface Original {
  id: string;
  topic: string;
  original: string;
  time: Date;
  first_seen: Date;
}

export interface WatchResult {
  record_id: string;
  outcome: WatchOutcome;
  verdict: Verdict | { error: string };
  late: boolean;
  day: string;
  score: number;
}

export async function* originalPages(db: Queryable, ids: string[]): AsyncGenerator<Original[]> {
  const sql = 'select id, octet_length(original) as bytes from records where id = any($1) and not expired order by id';
  for await (const page of inPages(await select<{ id: string; bytes: number }>(db, sql, ids), (row) => row.bytes)) {
    const some = page.map(({ id }) => id);
    yield select<Original>(
      db,
      'select id, topic, original, time, first_seen from records where id = any($1) order by id',
      some,
    );
  }
}

/**
 * Replaces the list's results for these records, which must be locked, and records which daily metrics are affected. An
 * id without a result is a record that is no longer in the list's topics.
 */
export async function saveWatchResults(
  tx: Transaction,
  batchId: number,
  list: { id: number; version: number },
  ids: string[],
  results: WatchResult[],
): Promise<void> {
  const values = [list.id, ids, JSON.stringify(results)];
  const rows =
    'json_to_recordset($3) n (record_id text, outcome text, verdict jsonb, late boolean, day date, score float8)';
  await tx.query(
    `with queued as (insert into uncounted_pieces select distinct day, piece from records where id = any($2)),
     left_topics as (
       delete from watch_results where list_id = $1 and record_id = any($2) and record_id not in (select record_id from ${rows}))
     insert into watch_results (list_id, record_id, version_id, outcome, verdict, late, first_seen, time)
     select $1, record_id, $4, outcome, verdict, late, r.first_seen, case when outcome = 'matched' then r.time end
     from ${rows}, lateral (select first_seen, time from records where id = n.record_id limit 1) r
     on conflict (record_id, list_id) do update set (version_id, outcome, verdict, late, first_seen, time) =
       ($4, excluded.outcome, excluded.verdict, excluded.late, excluded.first_seen, excluded.time)`,
    [...values, list.version],
  );
  await tx.query(
    `with old as (delete from watch_terms where list_id = $1 and record_id = any($2) returning *),
     new as (
       insert into watch_terms
       select $1, record_id, t.tag, t.value, day, score, (select sentiment from records where id = n.record_id), late
       from ${rows}, jsonb_to_recordset(verdict -> 'terms') t (tag text, value text) where outcome = 'matched'
       returning *)
     insert into batch_metrics
     select distinct $4::bigint, list_id, tag, value, day from (select * from old union all select * from new) touched
     where not late on conflict do nothing`,
    [...values, batchId],
  );
}

export interface UnsentResult extends Omit<WatchResult, 'day' | 'score'> {
  source: string;
  time: Date;
  text: string;
  url: string | null;
  sentiment: string;
  sentiment_probability: number;
  /** Null if it is too large to include in a message. */
  original: string | null;
}

/** Returns the batch's results that differ from what was last sent for their records, and marks them as sent. */
export function takeUnsentResults(
  tx: Transaction,
  batchId: number,
  listId: number,
  outcomes: string[],
): Promise<UnsentResult[]> {
  const hash = 'md5(row(w.outcome, w.verdict, w.late, r.text, r.time)::text)';
  return select(
    tx,
    `with taken as (
       update watch_results w set sent_hash = case when w.outcome = any($3) then ${hash} end from records r
       where w.record_id = any(array(select record_id from batch_messages where batch_id = $1)) and w.list_id = $2
         and r.id = w.record_id and not r.expired and w.sent_hash is distinct from case when w.outcome = any($3) then ${hash} end
       returning w.record_id, w.outcome, w.verdict, w.late, r.source, r.time, left(r.text, 20000) as text, left(r.url, 4000) as url,
         r.sentiment, r.sentiment_probability, case when octet_length(r.original) <= 100000 then r.original end as original)
     select * from taken where outcome = any($3) order by time, record_id`,
    batchId,
    listId,
    outcomes,
  );
}

export function pageOfMatches(
  db: Queryable,
  listId: number,
  { limit, offset }: LimitOffset,
): Promise<{ id: string; terms: { tag: string; value: string }[]; domains: string[] }[]> {
  return select(
    db,
    `select record_id as id, verdict -> 'terms' as terms, verdict -> 'domains' as domains
     from watch_results where list_id = $1 and outcome = 'matched' order by time desc, record_id limit $2 offset $3`,
    ...[listId, limit, offset],
  );
}

export async function latestIdsOfTopics(db: Queryable, topics: string[] | null, limit: number): Promise<string[]> {
  const sql =
    "select id from records where coalesce(topic = any($1), true) and kind <> 'observation' order by time desc limit $2";
  return (await select<{ id: string }>(db, sql, topics, limit)).map(({ id }) => id);
}
