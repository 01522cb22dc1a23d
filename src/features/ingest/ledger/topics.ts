import { type Queryable, select } from '../../../platform/postgres/database.ts';

/** Adds topics to drain, in addition to the ones in the settings. */
export async function subscribe(db: Queryable, topics: string[]): Promise<void> {
  await db.query('insert into subscriptions select unnest($1::text[]) on conflict do nothing', [topics]);
}

export async function subscribedTopics(db: Queryable): Promise<string[]> {
  return (await select<{ topic: string }>(db, 'select topic from subscriptions')).map(({ topic }) => topic);
}

/** Every topic that Tocsin has written a result to. */
export async function outputTopics(db: Queryable): Promise<string[]> {
  return (await select<{ topic: string }>(db, 'select topic from output_topics')).map(({ topic }) => topic);
}

/** Records that these topics were requested from Kafka, and returns those that were requested for the first time. */
export async function registerKafkaTopics(db: Queryable, topics: string[]): Promise<string[]> {
  const rows = await select<{ topic: string }>(
    db,
    'insert into kafka_topics select unnest($1::text[]) on conflict do nothing returning topic',
    topics,
  );
  return rows.map(({ topic }) => topic);
}

export async function addOutputTopics(db: Queryable, topics: string[]): Promise<void> {
  await db.query('insert into output_topics select unnest($1::text[]) order by 1 on conflict do nothing', [topics]);
}
