import type { Pool } from 'pg';
import { inPages } from '../../domain/pages.ts';
import type { Log, Message, NewMessage, Range } from './log.ts';

/** The log as a Postgres table, with one partition per topic. It keeps a message until it is committed. */
export class EmbeddedLog implements Log {
  constructor(private readonly db: Pool) {}

  async partitions(topics: string[]): Promise<Range[]> {
    const { rows } = await this.db.query<Range>(
      `select 'embedded' as log, topic, '' as incarnation, 0 as partition, start_offset as start, end_offset as end
       from log_topics where topic = any($1) order by topic`,
      [topics],
    );
    return rows;
  }

  async *read({ topic, start, end }: Range, onGap: (start: number, end: number) => void): AsyncIterable<Message> {
    const sizes = await this.db.query<{ offset: number; bytes: number }>(
      `select "offset", coalesce(octet_length(value), 0) as bytes from log_messages
       where topic = $1 and "offset" >= $2 and "offset" < $3 order by "offset"`,
      [topic, start, end],
    );
    const first = sizes.rows[0]?.offset ?? end;
    if (first > start) onGap(start, first);
    for await (const page of inPages(sizes.rows, (row) => row.bytes)) {
      const { rows } = await this.db.query<Message>(
        `select topic, 0 as partition, "offset", logged_at as time, key, value, origin from log_messages
         where topic = $1 and "offset" between $2 and $3 order by "offset"`,
        [topic, page[0]?.offset, page.at(-1)?.offset],
      );
      yield* rows;
    }
  }

  async append(messages: NewMessage[]): Promise<void> {
    for (const topic of new Set(messages.map((message) => message.topic))) {
      const topicMessages = messages.filter((message) => message.topic === topic);
      const sizes = topicMessages.map(({ value }) => value?.length ?? null);
      await this.db.query(
        `with reserved as (
           insert into log_topics (topic, end_offset) values ($1, $2)
           on conflict (topic) do update set end_offset = log_topics.end_offset + $2
           returning end_offset - $2 as first, date_trunc('milliseconds', clock_timestamp()) as now)
         insert into log_messages (topic, "offset", logged_at, key, value, origin)
         select $1, first + n - 1, coalesce(time, now), key, substring($5::bytea from start for bytes), origin
         from reserved,
           unnest($3::timestamptz[], $4::bytea[], $6::int[], $7::int[], $8::text[])
             with ordinality m (time, key, start, bytes, origin, n)`,
        [
          topic,
          topicMessages.length,
          topicMessages.map((message) => message.time),
          topicMessages.map((message) => message.key),
          // A single buffer is sent as binary, whereas an array of buffers would be hex-encoded.
          Buffer.concat(topicMessages.flatMap(({ value }) => value ?? [])),
          startsOf(sizes),
          sizes,
          topicMessages.map((message) => message.origin),
        ],
      );
    }
  }

  async mirror(offsets: { topic: string; offset: number }[]): Promise<void> {
    for (const { topic, offset } of offsets) {
      await this.db.query(
        `with moved as (update log_topics set start_offset = $2 where topic = $1 and start_offset < $2 returning topic)
       delete from log_messages where topic = $1 and "offset" < $2 and exists (select from moved)`,
        [topic, offset],
      );
    }
  }

  /** The pool belongs to the caller. */
  async close(): Promise<void> {}
}

/** The 1-based start position of each value in the concatenated buffer. */
function startsOf(sizes: (number | null)[]): number[] {
  let end = 1;
  return sizes.map((size) => {
    end += size ?? 0;
    return end - (size ?? 0);
  });
}
