// A correction is saved together with a batch that takes its record through the stages again. The ledger then sees to
// it that duplicates, vectors and Chroma follow, whatever process dies.
import { type Changes, type Correction, mergeChanges } from '../../domain/analysis/correction.ts';
import { UsageError } from '../../domain/errors.ts';
import { type Database, lock, type Transaction, transaction } from '../../platform/postgres/database.ts';
import { cutBatchForRecord } from '../backfill/index.ts';
import { getRecords, type StoredRecord } from '../records/index.ts';

/** Adds the changes to the record's correction. Returns the batch that applies it. */
export function correct(
  db: Database,
  id: string,
  changes: Changes,
  by: string,
): Promise<{ correction: Correction; batchId: number }> {
  return transaction(db, async (tx) => {
    const { kind, correction: earlier } = await lockCorrectable(tx, id);
    if (kind === 'complaint' && (changes.category ?? 'none') !== 'none') {
      throw new UsageError(
        'A complaint has no category. Give "none" to stop counting it, or undo that to count it again.',
        'category',
      );
    }
    const correction = { ...mergeChanges(earlier, changes), by, at: new Date().toISOString() };
    return { correction, batchId: await save(tx, id, correction) };
  });
}

/** Leaves the record to the analysis again. Returns the batch that does so. */
export function undoCorrection(db: Database, id: string): Promise<{ batchId: number }> {
  return transaction(db, async (tx) => {
    const { correction } = await lockCorrectable(tx, id);
    if (!correction) throw new UsageError(`The record ${id} has no correction to undo.`, 'id');
    return { batchId: await save(tx, id, null) };
  });
}

async function lockCorrectable(tx: Transaction, id: string): Promise<StoredRecord> {
  // Waits for the stages that have read the old correction, so that none of them writes after the new batch has.
  await lock(tx, 'forget');
  const [record] = await getRecords(tx, [id]);
  if (!record)
    throw new UsageError(`There is no record ${id}. "tocsin search" shows ids, such as reddit:1abc23.`, 'id');
  if (record.kind === 'observation')
    throw new UsageError(
      `${id} is a value of a table or an official series. Correct the file and load it again.`,
      'id',
    );
  if (record.expired)
    throw new UsageError(`Retention has removed the text of ${id}. Ingest it again before you change it.`, 'id');
  return record;
}

async function save(tx: Transaction, id: string, correction: Correction | null): Promise<number> {
  await tx.query(
    'update records set correction = $2, corrected_text_hash = case when $2::jsonb is not null then md5(text) end where id = $1',
    [id, correction],
  );
  const batchId = await cutBatchForRecord(tx, id);
  await tx.query('insert into correction_batches values ($1)', [batchId]);
  return batchId;
}
