import type { JsonObject } from '../../../domain/records/json.ts';
import { isObject } from '../../../domain/records/json.ts';
import type { Fault } from '../../../domain/records/rejection.ts';
import { markedFault, REASONS } from '../../../domain/records/rejection.ts';
import { readPeriod } from '../../../domain/tables/cells/periods.ts';
import { cellsOf } from '../../../domain/tables/cells/row-cells.ts';
import { isUnitsRow } from '../../../domain/tables/cells/units.ts';
import { isNamed } from '../../../domain/tables/columns/vocabulary.ts';
import { type Row, TableError } from '../../../domain/tables/table.ts';
import type { RowSource } from '../../../domain/tables/understand.ts';
import { isRereadable, readBytes } from '../bytes.ts';
import type { RawRecord } from '../cursor.ts';
import { explainFailure } from '../failure.ts';
import { rawRecordsOf } from '../format.ts';
import { openRawRecord } from '../open-raw-record.ts';
import { Rows } from './rows.ts';

/** A file on disk, or an upload, whose `path` is then only its name. */
export interface TableInput {
  path: string;
  content?: Buffer;
}

export interface TableFile extends RowSource {
  close(): Promise<void>;
}

/** `chosen` are the columns that the user named, which help to find the header. */
export async function openTable(
  { path, content }: TableInput,
  chosen: string[],
  warn: (warning: string) => void,
): Promise<TableFile> {
  const read = (): AsyncGenerator<RawRecord> => rawRecordsOf(readBytes(path, warn, content), path, { table: chosen });
  const rereadable =
    content !== undefined ||
    (await isRereadable(path).catch((error: unknown) => {
      throw explainFailure(path, error);
    }));
  const rows = new Rows(read(), rereadable ? read : undefined);
  const file: TableFile = {
    close: () => rows.close(),
    async each(visit: (row: Row) => void) {
      let first = true;
      /** A short line of text is a footnote if no row follows it. */
      let footnote: RawRecord | undefined;
      await rows.lookAhead((raw) => {
        const { content } = openRawRecord(raw, warn);
        if (typeof content === 'string') {
          if (!isFootnote(raw)) throw unreadable(raw, content);
          footnote ??= raw;
        } else if (footnote) throw unreadable(footnote, 'csv-cells');
        else if (first && raw.separator && isUnitsRow(content.object))
          warn(`line ${raw.line} contains only units, and is skipped.`);
        else for (const object of rowsIn(content.object)) visit({ cells: cellsOf(object), line: raw.line });
        file.separator ??= raw.separator;
        first = false;
      });
      if (footnote) warn(`the text from line ${footnote.line} on is not part of the table, and is skipped.`);
    },
  };
  return file;
}

/** The rows that an object wraps, in its longest list of objects. Any other object is itself a row. */
function rowsIn(object: JsonObject): JsonObject[] {
  const values = Object.values(object);
  const lists = values.filter(
    (value): value is JsonObject[] => Array.isArray(value) && value.length > 1 && value.every(isObject),
  );
  // A row may have a list too, such as of symptoms, but it has a date beside it.
  if (
    lists.length === 0 ||
    Object.entries(object).some(
      ([name, value]) => !isNamed(name, 'otherDate') && typeof value === 'string' && readPeriod(value),
    )
  )
    return [object];
  const [longest = []] = lists.sort((a, b) => b.length - a.length);
  // ArcGIS and GeoJSON keep a feature's columns in one field.
  return longest.map((row) => [row.attributes, row.properties].find(isObject) ?? row);
}

function unreadable({ line }: RawRecord, fault: Fault): TableError {
  return new TableError(`line ${line} is unreadable. ${REASONS[fault]}`);
}

function isFootnote({ value }: RawRecord): boolean {
  const text = value.toString('latin1', value.indexOf('\n') + 1);
  return (
    markedFault(value) === 'csv-cells' &&
    !/(?:^|[,;\t|])"?\d+[-/.]\d+[-/.]\d+(?:[T ][\d:]+)?"?(?:[,;\t|]|$)|^"?\d+[-/,;]/.test(text)
  );
}
