import { type Queryable, select, selectOne, type Transaction } from '../../../platform/postgres/database.ts';

export interface WatchCounts {
  inbound: number;
  matched: number;
  unmatched: number;
  errored: number;
  top_values: { tag: string; value: string; count: number }[];
  top_domains: { domain: string; count: number }[];
}

/** `results` and `unreadable` are conditions on `watch_results` and on `rejections`. $1 is the list and $2 its topics. */
function countsOf(results: string, unreadable: string): string {
  const top = (columns: string, from: string): string => `(
    select coalesce(json_agg(top), '[]') from (
      select ${columns}, count(*) from picked, ${from} where outcome = 'matched'
      group by ${columns} order by count(*) desc, ${columns} limit 10) top)`;
  return `with picked as (select outcome, verdict from watch_results where list_id = $1 and ${results} and outcome <> 'unmatched'),
    seen as (select count(*) as n from watch_results where list_id = $1 and ${results}),
    rejected as (select count(*) as n from rejections where coalesce(topic = any($2), true) and ${unreadable})
    select (select n from seen) + (select n from rejected) as inbound, count(*) filter (where outcome = 'matched') as matched,
      (select n from seen) - count(*) as unmatched,
      count(*) filter (where outcome = 'errored') + (select n from rejected) as errored,
      ${top('tag, value', "jsonb_to_recordset(verdict -> 'terms') t (tag text, value text)")} as top_values,
      ${top('domain', "jsonb_array_elements_text(verdict -> 'domains') domain")} as top_domains
    from picked`;
}

/** Counts the messages that reached the log in the last `hours` hours. An unreadable message counts as errored. */
export function windowCounts(
  db: Queryable,
  listId: number,
  topics: string[] | null,
  hours: number,
): Promise<WatchCounts> {
  const since = "now() - $3 * interval '1 hour'";
  return selectOne(db, countsOf(`first_seen > ${since}`, `logged_at > ${since}`), listId, topics, hours);
}

export async function saveBatchCounts(
  tx: Transaction,
  batchId: number,
  listId: number,
  topics: string[] | null,
): Promise<void> {
  const counts = countsOf(
    'record_id = any(array(select record_id from batch_messages where batch_id = $3))',
    'batch_id = $3',
  );
  await tx.query(`insert into watch_batches select $1, $3, to_jsonb(c) from (${counts}) c where inbound > 0`, [
    listId,
    topics,
    batchId,
  ]);
}

export function latestBatchCounts(
  db: Queryable,
  listId: number,
  limit: number,
): Promise<{ batch_id: number; counts: WatchCounts }[]> {
  return select(
    db,
    'select batch_id, counts from watch_batches where list_id = $1 order by batch_id desc limit $2',
    listId,
    limit,
  );
}
