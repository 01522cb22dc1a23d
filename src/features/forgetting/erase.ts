import { lock, type Queryable, select, type Transaction } from '../../platform/postgres/database.ts';

export const idHash = (id: string): string => `sha256(convert_to(${id}, 'UTF8'))`;

export async function addDeletions(tx: Transaction, batchId: number, ids: string[]): Promise<void> {
  await tx.query('insert into batch_deletions select $1, unnest($2::text[]) on conflict do nothing', [batchId, ids]);
}

export async function takeDeletions(tx: Transaction, batchId: number): Promise<string[]> {
  const rows = await select<{ record_id: string }>(
    tx,
    'delete from batch_deletions where batch_id = $1 returning record_id',
    batchId,
  );
  return rows.map(({ record_id }) => record_id);
}

/** Blanks the batch's messages whose ids were forgotten. No other id can be forgotten until the transaction ends. */
export async function skipForgotten(tx: Transaction, batchId: number): Promise<void> {
  await lock(tx, 'forget', 'shared');
  await tx.query(
    `update batch_messages set forgotten = true, original = ''
     where exists (select from forgotten) and batch_id = $1 and (select true from forgotten where id_hash = ${idHash('record_id')}
       and (until is null or logged_at <= until))`,
    [batchId],
  );
}

/** Blocks every writer that could copy a record's text somewhere new. */
export async function lockOutWriters(tx: Transaction): Promise<void> {
  for (const name of ['forget', 'dedupe', 'watch', 'outbox'] as const) await lock(tx, name);
}

/** Removes the stored vectors that no other record uses. */
export async function eraseVectors(tx: Transaction, ids: string[]): Promise<void> {
  await tx.query(
    `with uses as (delete from embedding_uses where record_id = any($1) returning hash)
     delete from embeddings e where hash in (select hash from uses)
       and not exists (select from embedding_uses u where u.hash = e.hash and u.record_id <> all($1))`,
    [ids],
  );
}

/** Removes the copies of these records' text outside their own rows: links, rejections and messages. */
export async function eraseCopies(tx: Transaction, ids: string[]): Promise<void> {
  await tx.query(
    `delete from resolved_links where target in (
       select jsonb_array_elements_text(verdict -> 'links') from watch_results
       where record_id = any($1) and verdict -> 'links' <> '[]')`,
    [ids],
  );
  await eraseMessages(tx, [...ids, ...(await deleteRejections(tx, 'origin = any($1)', ids))]);
}

async function deleteRejections(tx: Transaction, where: string, ...values: unknown[]): Promise<string[]> {
  return (await select<{ id: string }>(tx, `delete from rejections where ${where} returning id`, ...values)).map(
    ({ id }) => id,
  );
}

async function eraseMessages(tx: Transaction, keys: string[]): Promise<void> {
  await tx.query('delete from outbox where key = any($1)', [keys]);
  await tx.query('delete from log_messages where key = any($1) and topic in (select topic from output_topics)', [
    keys.map((key) => Buffer.from(key)),
  ]);
}

/** Removes the records and everything derived from them, and marks the metrics that the batch must recount. */
export async function eraseRecords(tx: Transaction, batchId: number, ids: string[]): Promise<number> {
  await tx.query(
    `insert into forgotten select ${idHash('id')} from unnest($1::text[]) id group by id on conflict (id_hash) do update set until = null`,
    [ids],
  );
  await tx.query("update batch_messages set forgotten = true, original = '' where record_id = any($1)", [ids]);
  await tx.query(
    `insert into batch_metrics select distinct $1::bigint, list_id, tag, value, day from watch_terms
     where record_id = any($2) on conflict do nothing`,
    [batchId, ids],
  );
  await eraseVectors(tx, ids);
  await eraseCopies(tx, ids);
  const announced = "select 'alert/' || alert_id from alert_records where record_id = any($1)";
  const without = (json: string): string =>
    `jsonb_set(${json}::jsonb, '{record_ids}', (${json}::jsonb -> 'record_ids') - $1::text[])::text`;
  await tx.query(`update outbox set value = ${without('value')} where key in (${announced})`, [ids]);
  await tx.query(
    `update log_messages set value = convert_to(${without("convert_from(value, 'UTF8')")}, 'UTF8')
     where key in (select convert_to(k, 'UTF8') from (${announced}) a (k))`,
    [ids],
  );
  return (await tx.query('delete from records where id = any($1)', [ids])).rowCount ?? 0;
}

export async function eraseRejections(tx: Transaction, ids: string[]): Promise<void> {
  await eraseMessages(tx, await deleteRejections(tx, 'id = any($1)', ids));
}

/** Replaces input messages with tombstones. The embedded log can still hold them, for example behind a parked batch. */
export async function blankLogMessages(db: Queryable, messages: { topic: string; offset: number }[]): Promise<void> {
  await db.query(
    'update log_messages set value = null where (topic, "offset") in (select * from unnest($1::text[], $2::bigint[]))',
    [messages.map(({ topic }) => topic), messages.map(({ offset }) => offset)],
  );
}
