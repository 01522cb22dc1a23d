import { inPages } from '../../../domain/pages.ts';
import type { SourceRecord } from '../../../domain/records/record.ts';
import { type Queryable, select, type Transaction } from '../../../platform/postgres/database.ts';
import { type ColumnTypes, columnsOf, unnest } from '../../../platform/postgres/unnest.ts';

/** A message that parsed as a record, held from its batch's first stage to its last. */
export interface BatchMessage {
  position: number;
  record_id: string;
  topic: string;
  partition: number;
  offset: number;
  logged_at: Date;
  original: string;
  /** If it is known without parsing `original`. */
  record?: SourceRecord;
}

const COLUMNS: ColumnTypes<Omit<BatchMessage, 'record'>> = {
  position: 'int',
  record_id: 'text',
  topic: 'text',
  partition: 'int',
  offset: 'bigint',
  logged_at: 'timestamptz',
  original: 'text',
};

export async function addBatchMessages(tx: Transaction, batchId: number, messages: BatchMessage[]): Promise<void> {
  const sent = unnest(2, columnsOf(COLUMNS, messages));
  await tx.query(`insert into batch_messages select $1, * from ${sent.sql} m`, [batchId, ...sent.values]);
}

/** Ordered by record id, which is the order in which every writer locks records. The `known` ones are not read again. */
export async function* batchMessagePages(
  tx: Transaction,
  batchId: number,
  known?: ReadonlyMap<number, BatchMessage>,
): AsyncGenerator<BatchMessage[]> {
  const sizes = await select<{ position: number; bytes: number }>(
    tx,
    'select position, octet_length(original) as bytes from batch_messages where batch_id = $1 and not forgotten order by record_id, position',
    batchId,
  );
  for await (const page of inPages(sizes, (row) => row.bytes)) {
    const positions = page.map((row) => row.position);
    const messages = positions.flatMap((position) => known?.get(position) ?? []);
    yield messages.length === positions.length
      ? messages
      : select<BatchMessage>(
          tx,
          `select position, record_id, topic, partition, "offset", logged_at, original from batch_messages
       where batch_id = $1 and position = any($2) order by record_id, position`,
          batchId,
          positions,
        );
  }
}

export async function batchMessageIds(db: Queryable, batchId: number): Promise<string[]> {
  const rows = await select<{ record_id: string }>(
    db,
    'select distinct record_id from batch_messages where batch_id = $1 order by record_id',
    batchId,
  );
  return rows.map((row) => row.record_id);
}

export async function dropBatchMessage(tx: Transaction, batchId: number, position: number): Promise<void> {
  await tx.query('delete from batch_messages where batch_id = $1 and position = $2', [batchId, position]);
}
