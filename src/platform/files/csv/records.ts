import { markUnreadable } from '../../../domain/records/rejection.ts';
import type { Cursor, RawRecord } from '../cursor.ts';
import type { Header } from './header-line.ts';
import { closingQuote, type Row, splitRow } from './row.ts';

const NEXT_LINE = /[^\r\n]/;
const ROWS_TO_CONFIRM = 3;

/** Yields each row after the header as a JSON object of strings. */
export async function* readCsvRecords(cursor: Cursor, header: Header): AsyncGenerator<RawRecord> {
  const keys = distinct(header.columns).map((column, index) => `${index ? ',' : '{'}${JSON.stringify(column)}:`);
  for (;;) {
    await cursor.skipUntil(NEXT_LINE);
    if (!cursor.text) return;
    const row = await cursor.find((text) => splitRow(text, 0, header.separator, cursor.ended));
    const cells = row?.cells;
    if (cells && (cells.every(isBlank) || repeatsHeader(cells, header))) {
      cursor.skip(row.end);
    } else if (cells && matchesHeaderWidth(cells, header)) {
      let json = '';
      for (let index = 0; index < keys.length; index++) json += keys[index] + JSON.stringify(cells[index]);
      yield { value: Buffer.from(`${json}}`, 'latin1'), line: cursor.line, separator: header.separator };
      cursor.skip(row.end);
    } else {
      yield await takeBroken(cursor, header, row);
    }
  }
}

/** Numbers a repeated column, so that it doesn't overwrite the first. */
function distinct(columns: string[]): string[] {
  const counts = new Map<string, number>();
  return columns.map((column) => {
    const count = (counts.get(column) ?? 0) + 1;
    counts.set(column, count);
    return count > 1 ? `${column}_${count}` : column;
  });
}

function isBlank(cell: string): boolean {
  return /^[ \t]*$/.test(cell);
}

/** Concatenated files repeat their header, including its byte-order mark. A one-column match could be a real row. */
function repeatsHeader(cells: string[], { columns }: Header): boolean {
  return columns.length > 1 && columns.every((column, index) => cells[index]?.replace(/^\xef\xbb\xbf/, '') === column);
}

function matchesHeaderWidth(cells: string[], { columns }: Header): boolean {
  return cells.length >= columns.length && cells.slice(columns.length).every(isBlank);
}

/** Consumes a row that is malformed or too large. Valid rows that an unclosed quote swallowed are left to be read. */
async function takeBroken(cursor: Cursor, header: Header, row: Row | undefined): Promise<RawRecord> {
  if (row) await cursor.fill(row.end + 65_536);
  const validEnd = nextValidRow(cursor, header, row);
  if (validEnd === undefined && !row) return takeOversized(cursor, header);
  const lineEnd = (text: string): number | undefined => {
    const length = text.slice(row?.end).search(/[\r\n]/);
    return length < 0 ? undefined : (row?.end ?? 0) + length;
  };
  const { value, line } = cursor.take(validEnd ?? (await cursor.find(lineEnd)) ?? cursor.text.length);
  await cursor.skipUntil(/[\r\n]/);
  return { value: markUnreadable(row?.cells && validEnd === undefined ? 'csv-cells' : 'csv-quote', value), line };
}

/**
 * Finds the end of the line before the first valid row inside a malformed row. If the row might just be very large, one
 * line with the right number of commas is not enough evidence, so several rows must confirm it.
 */
function nextValidRow({ text, ended }: Cursor, header: Header, broken: Row | undefined): number | undefined {
  for (const lineEnd of text.slice(0, broken?.end).matchAll(/[\r\n]+/g)) {
    let start = lineEnd.index + lineEnd[0].length;
    for (let needed = broken ? 1 : ROWS_TO_CONFIRM; ; ) {
      const row = splitRow(text, start, header.separator, ended);
      if (!row?.cells || !matchesHeaderWidth(row.cells, header)) break;
      if (--needed === 0) return lineEnd.index;
      start = row.end + (text.startsWith('\r\n', row.end) ? 2 : 1);
    }
  }
  return undefined;
}

/** Keeps the part of an oversized row that is in the window, and skips the rest cell by cell. */
async function takeOversized(cursor: Cursor, { separator }: Header): Promise<RawRecord> {
  const raw = { value: Buffer.from(cursor.text, 'latin1'), line: cursor.line };
  const cellEnd = new RegExp(`[${separator}\r\n]`);
  for (;;) {
    await cursor.fill(1);
    if (cursor.text[0] === '"') await skipQuoted(cursor);
    await cursor.skipUntil(cellEnd);
    if (cursor.text[0] !== separator) return raw;
    cursor.skip(1);
  }
}

async function skipQuoted(cursor: Cursor): Promise<void> {
  cursor.skip(1);
  for (;;) {
    const close = closingQuote(cursor.text, 0);
    cursor.skip(close < 0 ? cursor.text.length : close);
    // A quote at the very end of the window may be the first of a pair.
    if (cursor.text.length > 1 || !(await cursor.extend())) return;
  }
}
