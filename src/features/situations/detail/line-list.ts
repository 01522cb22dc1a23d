import { cityMinute } from '../../../domain/records/time.ts';
import { csvLine } from '../../../platform/files/csv/write.ts';
import { recordJson, type StoredRecord } from '../../records/index.ts';

const COLUMNS = [
  'source',
  'category',
  'diseases',
  'symptoms',
  'severity',
  'borough',
  'neighborhood',
  'zip',
  'latitude',
  'longitude',
  'series',
  'value',
  'text',
  'url',
] as const;

/** One row for each record, oldest first, with the byte-order mark that tells a spreadsheet that it is UTF-8. */
export function lineList(records: StoredRecord[]): string {
  const rows = records
    .toSorted((one, other) => +one.time - +other.time || one.id.localeCompare(other.id))
    .map((record) => {
      const json = recordJson(record);
      return [record.id, cityMinute(record.time), ...COLUMNS.map((column) => json[column])];
    });
  return `\ufeff${[['id', 'local_time', ...COLUMNS], ...rows].map(csvLine).join('')}`;
}
