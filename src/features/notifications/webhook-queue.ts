import { type Queryable, select, type Transaction } from '../../platform/postgres/database.ts';

export interface Delivery {
  id: number;
  key: string;
  event: unknown;
  attempts: number;
}

export async function queueDeliveries(tx: Transaction, webhooks: string[], key: string, event: object): Promise<void> {
  const sql = 'insert into webhook_outbox (webhook, key, event) select unnest($1::text[]), $2, $3';
  await tx.query(sql, [webhooks, key, JSON.stringify(event)]);
}

/** Claims a webhook's oldest delivery for one minute, if it is due. Deliveries older than three days are dropped. */
export async function claimDelivery(db: Queryable, webhook: string): Promise<Delivery | undefined> {
  await db.query("delete from webhook_outbox where created_at < now() - interval '3 days'");
  const sql = `update webhook_outbox set due_at = now() + interval '1 minute', attempts = attempts + 1
    where id = (select min(id) from webhook_outbox where webhook = $1) and due_at <= now() returning *`;
  return (await select<Delivery>(db, sql, webhook))[0];
}

export async function endDelivery(db: Queryable, id: number): Promise<void> {
  await db.query('delete from webhook_outbox where id = $1', [id]);
}

export async function delayDelivery(db: Queryable, id: number, seconds: number, error: string): Promise<void> {
  await db.query("update webhook_outbox set due_at = now() + $2 * interval '1 second', error = $3 where id = $1", [
    id,
    seconds,
    error,
  ]);
}

export async function deliveryErrors(db: Queryable): Promise<string[]> {
  const rows = await select<{ error: string }>(db, 'select distinct error from webhook_outbox where error is not null');
  return rows.map(({ error }) => error);
}
