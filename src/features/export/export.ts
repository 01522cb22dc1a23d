import { join, resolve } from 'node:path';
import { UsageError } from '../../domain/errors.ts';
import type { State } from '../../domain/records/outcomes.ts';
import type { Context } from '../../platform/context.ts';
import { csvLine } from '../../platform/files/csv/write.ts';
import { writeAtomically } from '../../platform/files/write-file.ts';
import { chosenModel } from '../indexing/index.ts';
import type { RecordFilter } from '../records/index.ts';
import { exportEmbeddings } from './embeddings.ts';
import { exportRelevance } from './relevance.ts';
import { RECORD_COLUMNS, REJECTION_COLUMNS, recordRows, rejectionRows } from './rows.ts';

export interface ExportRequest {
  format: 'records' | 'csv' | 'relevance' | 'embeddings';
  outcome?: State | 'rejected';
  outputDir?: string;
  filter: RecordFilter;
}

export interface Exported {
  records: number;
  /** The file or folder, unless the records went to `write`. */
  path?: string;
}

export function checkExport(request: ExportRequest): ExportRequest {
  const { format, outcome, filter } = request;
  if (
    outcome === 'rejected' &&
    (filter.disease || filter.borough || filter.category || filter.scope || format === 'relevance')
  ) {
    throw new UsageError(
      'Rejected messages are not analysed. Export them as records or csv, with no filter but source and time.',
    );
  }
  if (format === 'embeddings' && outcome && outcome !== 'indexed') {
    throw new UsageError('Only indexed records have vectors. Drop --outcome, or choose another format.');
  }
  return request;
}

export async function exportRecords(
  context: Context,
  { format, outcome, outputDir, ...request }: ExportRequest,
  write: (text: string) => Promise<void>,
): Promise<Exported> {
  const { db } = context;
  const filter = { ...request.filter, state: outcome === 'rejected' ? undefined : outcome };
  const folder = resolve(outputDir ?? format);
  if (format === 'relevance') return { records: await exportRelevance(db, filter, folder), path: folder };
  if (format === 'embeddings') {
    return { records: await exportEmbeddings(db, filter, folder, await chosenModel(context)), path: folder };
  }

  let records = 0;
  async function* linesOf<Row>(rows: AsyncIterable<Row>, columns: (keyof Row)[]): AsyncGenerator<string> {
    if (format === 'csv') yield csvLine(columns);
    for await (const row of rows) {
      records++;
      yield format === 'csv' ? csvLine(columns.map((column) => row[column])) : `${JSON.stringify(row)}\n`;
    }
  }
  const lines =
    outcome === 'rejected'
      ? linesOf(rejectionRows(db, filter), REJECTION_COLUMNS)
      : linesOf(recordRows(db, filter), RECORD_COLUMNS);
  if (outputDir === undefined) {
    for await (const line of lines) await write(line);
    return { records };
  }
  const path = join(folder, `${outcome === 'rejected' ? outcome : 'records'}.${format === 'csv' ? 'csv' : 'jsonl'}`);
  await writeAtomically(path, lines);
  return { records, path };
}
