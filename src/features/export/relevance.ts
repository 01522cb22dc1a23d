import { join } from 'node:path';
import { writeAtomically } from '../../platform/files/write-file.ts';
import type { Database } from '../../platform/postgres/database.ts';
import type { RecordFilter } from '../records/index.ts';
import { streamRecords } from '../records/index.ts';

/** Writes the Spark pipeline's relevance files: JSON Lines in `relevant/` and `irrelevant/`. Returns the row count. */
export async function exportRelevance(db: Database, filter: RecordFilter, folder: string): Promise<number> {
  let rows = 0;
  async function* lines(relevant: boolean): AsyncGenerator<string> {
    for await (const record of streamRecords(db, { ...filter, relevant, expired: false })) {
      rows++;
      yield `${JSON.stringify({
        original_data: record.original,
        kafka_timestamp: record.first_seen,
        is_relevant: record.relevant,
        diseases_json: JSON.stringify(record.diseases),
        symptoms_json: JSON.stringify(record.symptoms),
        severity: record.severity,
        confidence: record.confidence,
        reason: record.reason,
        processed_at: record.processed_at,
        topic: record.topic,
      })}\n`;
    }
  }
  await writeAtomically(join(folder, 'relevant', 'part-00000.json'), lines(true));
  await writeAtomically(join(folder, 'irrelevant', 'part-00000.json'), lines(false));
  return rows;
}
