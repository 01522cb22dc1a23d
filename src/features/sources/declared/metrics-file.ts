import { parse } from 'csv-parse/sync';
import { TocsinError } from '../../../domain/errors.ts';
import { parseTime } from '../../../domain/records/time.ts';

const COLUMNS = ['date', 'metric', 'submetric', 'value', 'display'];

const NOT_COLLECTED = /^(na|)$/i;

export function readCounts(text: string): object[] {
  const [header = [], ...rows] = readTable(text);
  const names = header.map((name) => name.toLowerCase());
  const missing = COLUMNS.filter((name) => !names.includes(name));
  if (missing.length > 0) throw formatError(`It has no column "${missing.join('" or "')}"`);

  const counts = rows
    .map((row) => Object.fromEntries(COLUMNS.map((name) => [name, row[names.indexOf(name)]])))
    .filter(({ value }) => !NOT_COLLECTED.test(value ?? ''));
  if (counts.length === 0) throw formatError('No row has a "value"');
  if (counts.some(({ date }) => !parseTime(date)))
    throw formatError('Its column "date" holds something other than dates');
  return counts;
}

function readTable(text: string): string[][] {
  if (text.trimStart().startsWith('<')) throw formatError('Found HTML instead of CSV');
  try {
    return parse(text, { skip_empty_lines: true, trim: true });
  } catch {
    throw formatError('Its CSV is malformed or truncated');
  }
}

function formatError(finding: string): TocsinError {
  return new TocsinError(`${finding}, so none of it was read. Check the address, and whether the file has changed.`);
}
