import { basename } from 'node:path';
import { UsageError } from '../../domain/errors.ts';
import { cityDay } from '../../domain/records/time.ts';
import { type Reading, type Table, TableError, type TableOptions } from '../../domain/tables/table.ts';
import { understandTable } from '../../domain/tables/understand.ts';
import { cannotRead, STANDARD_INPUT } from '../../platform/files/failure.ts';
import { openTable, type TableFile, type TableInput } from '../../platform/files/tables/table-file.ts';

export type ReadTableOptions = Omit<Reading, 'name' | 'today'> & Pick<TableOptions, 'name'>;

/** A file's name without its folder and extensions. */
export function fileNameOf(path: string): string {
  return path === STANDARD_INPUT
    ? 'stdin'
    : basename(path)
        .replace(/\.gz$/i, '')
        .replace(/(?<=.)\.[^.]*$/, '');
}

/** The one reader of `import`, `detect`, `forecast`, `scan` and the upload page. Each message is reported once. */
export async function readTable(input: TableInput, options: ReadTableOptions, opened?: TableFile): Promise<Table> {
  const { path } = input;
  const { dateColumn, countColumns = [], by = [], disease, diseaseColumn, lineList, cumulative } = options;
  if (disease !== undefined && diseaseColumn !== undefined)
    throw new UsageError('Give --disease or --disease-column, not both.');
  if (lineList && (countColumns.length > 0 || cumulative))
    throw new UsageError('A line list has no counts. Leave out --count-column and --cumulative.');
  const reported = new Set<string>();
  const report = (message: string): void => {
    if (!reported.has(message)) options.report(`${path === STANDARD_INPUT ? 'stdin' : basename(path)}: ${message}`);
    reported.add(message);
  };
  const file = opened ?? (await openTable(input, [dateColumn ?? [], countColumns, by].flat(), report));
  try {
    return await understandTable(file, {
      ...options,
      name: options.name ?? fileNameOf(path),
      today: cityDay(new Date()),
      report,
    });
  } catch (error) {
    throw error instanceof TableError ? cannotRead(path, error.message) : error;
  } finally {
    await file.close();
  }
}
