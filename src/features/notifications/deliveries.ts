import { type Queryable, select, type Transaction } from '../../platform/postgres/database.ts';

export interface Delivery {
  id: number;
  key: string;
  event: unknown;
  attempts: number;
  /** When it was queued, or last retried by hand. */
  created_at: Date;
}

export async function queueDeliveries(tx: Transaction, webhooks: string[], key: string, event: object): Promise<void> {
  const sql = 'insert into webhook_outbox (webhook, key, event) select unnest($1::text[]), $2, $3';
  await tx.query(sql, [webhooks, key, JSON.stringify(event)]);
}

/** After this many attempts, a delivery holds up only the later ones about the same alert. */
const ATTEMPTS_IN_ORDER = 5;

/** Claims a webhook's next delivery for one minute, if one is due. Keys that differ only in their last number stay in order. */
export async function claimDelivery(db: Queryable, webhook: string): Promise<Delivery | undefined> {
  const subject = (table: string): string => `rtrim(${table}.key, '0123456789')`;
  const sql = `with waiting as (select id, key, attempts, due_at from webhook_outbox where webhook = $1 and set_aside_at is null)
    update webhook_outbox set due_at = now() + interval '1 minute', attempts = attempts + 1
    where due_at <= now() and id = (
      select min(id) from waiting d where due_at <= now() and not exists (
        select from waiting earlier where earlier.id < d.id and (earlier.attempts < $2 or ${subject('earlier')} = ${subject('d')})))
    returning *`;
  return (await select<Delivery>(db, sql, webhook, ATTEMPTS_IN_ORDER))[0];
}

export async function endDelivery(db: Queryable, id: number): Promise<void> {
  await db.query('delete from webhook_outbox where id = $1', [id]);
}

/** The webhook's other deliveries wait too, for as long as it asked. */
export async function delayDelivery(
  db: Queryable,
  id: number,
  wait: { own: number; others: number },
  error: string,
): Promise<void> {
  await db.query(
    `update webhook_outbox set error = case when id = $1 then $4 else error end,
       due_at = case when id = $1 then now() + $2 * interval '1 second' else greatest(due_at, now() + $3 * interval '1 second') end
     where set_aside_at is null and webhook = (select webhook from webhook_outbox where id = $1)`,
    [id, wait.own, wait.others, error],
  );
}

export async function setDeliveryAside(db: Queryable, id: number, error: string): Promise<void> {
  await db.query('update webhook_outbox set set_aside_at = now(), error = $2 where id = $1', [id, error]);
}

/** Queues the deliveries that were set aside again, and ends the backoff of the others. Returns how many there are. */
export async function retryDeliveries(db: Queryable): Promise<number> {
  const sql = `update webhook_outbox set set_aside_at = null, attempts = 0, error = null, created_at = now(), due_at = now()
    where error is not null`;
  return (await db.query(sql)).rowCount ?? 0;
}

/** Deletes the deliveries that were set aside, and those for webhooks other than these. Returns how many. */
export async function discardDeliveries(db: Queryable, webhooks: string[]): Promise<number> {
  const sql = 'delete from webhook_outbox where set_aside_at is not null or webhook <> all($1)';
  return (await db.query(sql, [webhooks])).rowCount ?? 0;
}

export interface QueuedDelivery {
  webhook: string;
  key: string;
  error: string | null;
  created_at: Date;
  set_aside_at: Date | null;
}

export function queuedDeliveries(db: Queryable): Promise<QueuedDelivery[]> {
  return select(db, 'select webhook, key, error, created_at, set_aside_at from webhook_outbox order by id');
}
