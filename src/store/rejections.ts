import { createHash } from 'node:crypto';
import { type Database, type Queryable, stream } from './database.ts';

export interface Rejection {
  topic: string;
  partition: number;
  offset: number;
  logged_at: Date;
  origin: string | null;
  reason: string;
  value: Buffer;
}

export async function addRejection(db: Queryable, rejection: Rejection): Promise<void> {
  const { topic, partition, offset, logged_at, origin, reason, value } = rejection;
  const id = createHash('sha256')
    .update(`${origin ?? `${topic}/${partition}/${offset}`}\n`)
    .update(value)
    .digest('hex')
    .slice(0, 32);
  await db.query(
    `insert into rejections (id, topic, partition, "offset", logged_at, origin, reason, value)
     values ($1, $2, $3, $4, $5, $6, $7, $8) on conflict do nothing`,
    [`rejected:${id}`, topic, partition, offset, logged_at, origin, reason, value],
  );
}

export function streamRejections(db: Database, since?: Date, before?: Date): AsyncIterable<Rejection & { id: string }> {
  return stream(
    db,
    `select * from rejections where logged_at >= coalesce($1, logged_at) and logged_at < coalesce($2::timestamptz, 'infinity')
     order by logged_at, topic, partition, "offset"`,
    since,
    before,
  );
}
