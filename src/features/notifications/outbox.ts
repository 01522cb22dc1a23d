import { inPages } from '../../domain/pages.ts';
import { type Queryable, select, selectOne, type Transaction } from '../../platform/postgres/database.ts';

export interface Outgoing {
  topic: string;
  /** Stays the same when this message is resent, or sent with a newer value. */
  key: string;
  /** JSON. */
  value: string;
}

export async function queueMessages(tx: Transaction, messages: Outgoing[]): Promise<void> {
  for await (const page of inPages(messages, ({ value }) => value.length)) {
    await tx.query(
      `with queued as (
         insert into outbox (topic, key, value) select topic, key, value from json_populate_recordset(null::outbox, $1)
         returning topic)
       insert into output_topics select distinct topic from queued order by 1 on conflict do nothing`,
      [JSON.stringify(page)],
    );
  }
}

/** The topics that have messages to send, or a failure to clear. */
export async function waitingTopics(db: Queryable): Promise<string[]> {
  const rows = await select<{ topic: string }>(
    db,
    `select topic from output_topics t where exists (select from outbox where topic = t.topic)
       or exists (select from notices where key = 'outbox/' || t.topic)`,
  );
  return rows.map(({ topic }) => topic);
}

/** Removes a topic's oldest messages and returns them. They are restored if the transaction rolls back. */
export function takeMessages(tx: Transaction, topic: string): Promise<Outgoing[]> {
  return select(
    tx,
    `with oldest as (select id, octet_length(value) as bytes from outbox where topic = $1 order by id limit 2000),
     fitting as (select id, sum(bytes) over (order by id) - bytes as before from oldest),
     taken as (
       delete from outbox where topic = $1 and id = any(array(select id from fitting where before < 8000000)) returning *)
     select topic, key, value from taken order by id`,
    topic,
  );
}

export async function countOutbox(db: Queryable): Promise<number> {
  return (await selectOne<{ count: number }>(db, 'select count(*) from outbox')).count;
}

export function lastSentMetrics(tx: Transaction, topic: string, keys: string[]): Promise<Outgoing[]> {
  return select(tx, 'select topic, key, value from sent_metrics where topic = $1 and key = any($2)', topic, keys);
}
