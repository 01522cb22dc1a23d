// The outbox of every channel: each webhook, and email.
import { type Queryable, select, type Transaction } from '../../platform/postgres/database.ts';
import type { Message } from './channels/channel.ts';
import { EMAIL_CHANNEL } from './channels/email.ts';
import type { Email } from './compose-email.ts';

export interface Delivery extends Message {
  id: number;
  attempts: number;
  /** When it was queued, or last retried by hand. */
  created_at: Date;
}

export async function queueDeliveries(tx: Transaction, webhooks: string[], key: string, event: object): Promise<void> {
  const sql = 'insert into deliveries (channel, key, event) select unnest($1::text[]), $2, $3';
  await tx.query(sql, [webhooks, key, JSON.stringify(event)]);
}

export async function queueEmail(tx: Transaction, recipient: string, key: string, email: Email): Promise<void> {
  const sql = 'insert into deliveries (channel, recipient, key, event) values ($1, $2, $3, $4)';
  await tx.query(sql, [EMAIL_CHANNEL, recipient, key, JSON.stringify(email)]);
}

export async function dropUnsent(tx: Transaction, recipient: string, keyPrefix: string): Promise<void> {
  await tx.query('delete from deliveries where recipient = $1 and starts_with(key, $2)', [recipient, keyPrefix]);
}

/** After this many attempts, a delivery holds up only the later ones about the same alert. */
const ATTEMPTS_IN_ORDER = 5;

/**
 * Claims a channel's next delivery for one minute, if one is due. For each recipient, keys that differ only in their
 * last number stay in order.
 */
export async function claimDelivery(db: Queryable, channel: string): Promise<Delivery | undefined> {
  const subject = (table: string): string => `rtrim(${table}.key, '0123456789')`;
  const sql = `with waiting as (select id, recipient, key, attempts, due_at from deliveries where channel = $1 and set_aside_at is null)
    update deliveries set due_at = now() + interval '1 minute', attempts = attempts + 1
    where due_at <= now() and id = (
      select min(id) from waiting d where due_at <= now() and not exists (
        select from waiting earlier where earlier.id < d.id and earlier.recipient = d.recipient
          and (earlier.attempts < $2 or ${subject('earlier')} = ${subject('d')})))
    returning *`;
  return (await select<Delivery>(db, sql, channel, ATTEMPTS_IN_ORDER))[0];
}

export async function endDelivery(db: Queryable, id: number): Promise<void> {
  await db.query('delete from deliveries where id = $1', [id]);
}

/** The channel's other deliveries wait too, for as long as it asked. */
export async function delayDelivery(
  db: Queryable,
  id: number,
  wait: { own: number; others: number },
  error: string,
): Promise<void> {
  await db.query(
    `update deliveries set error = case when id = $1 then $4 else error end,
       due_at = case when id = $1 then now() + $2 * interval '1 second' else greatest(due_at, now() + $3 * interval '1 second') end
     where set_aside_at is null and channel = (select channel from deliveries where id = $1)`,
    [id, wait.own, wait.others, error],
  );
}

export async function setDeliveryAside(db: Queryable, id: number, error: string): Promise<void> {
  await db.query('update deliveries set set_aside_at = now(), error = $2 where id = $1', [id, error]);
}

/** Queues the deliveries that were set aside again, and ends the backoff of the others. Returns how many there are. */
export async function retryDeliveries(db: Queryable): Promise<number> {
  const sql = `update deliveries set set_aside_at = null, attempts = 0, error = null, created_at = now(), due_at = now()
    where error is not null`;
  return (await db.query(sql)).rowCount ?? 0;
}

/** Deletes the deliveries that were set aside, and those for channels other than these. Returns how many. */
export async function discardDeliveries(db: Queryable, channels: string[]): Promise<number> {
  const sql = 'delete from deliveries where set_aside_at is not null or channel <> all($1)';
  return (await db.query(sql, [channels])).rowCount ?? 0;
}

export interface QueuedDelivery {
  channel: string;
  key: string;
  error: string | null;
  created_at: Date;
  set_aside_at: Date | null;
}

export function queuedDeliveries(db: Queryable): Promise<QueuedDelivery[]> {
  return select(db, 'select channel, key, error, created_at, set_aside_at from deliveries order by id');
}
