import { markUnreadable } from '../../../domain/records/rejection.ts';
import type { Cursor, Piece } from '../cursor.ts';
import type { Header } from './header.ts';
import { closingQuote, type Row, splitRow } from './row.ts';

const NEXT_LINE = /[^\r\n]/;
const ROWS_TO_CONFIRM = 3;

/** Gives each row after the header as a JSON object of strings. */
export async function* readCsvRecords(cursor: Cursor, header: Header): AsyncGenerator<Piece> {
  const keys = distinct(header.columns).map((column, index) => `${index ? ',' : '{'}${JSON.stringify(column)}:`);
  for (;;) {
    await cursor.passUntil(NEXT_LINE);
    if (!cursor.text) return;
    const row = await cursor.find((text) => splitRow(text, 0, header.separator, cursor.ended));
    const cells = row?.cells;
    if (cells && (cells.every(isBlank) || repeatsHeader(cells, header))) {
      cursor.pass(row.end);
    } else if (cells && fits(cells, header)) {
      let json = '';
      for (let index = 0; index < keys.length; index++) json += keys[index] + JSON.stringify(cells[index]);
      yield { value: Buffer.from(`${json}}`, 'latin1'), line: cursor.line, separator: header.separator };
      cursor.pass(row.end);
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

/** Joined files repeat their header, and its byte-order mark. A lone word could be a row. */
function repeatsHeader(cells: string[], { columns }: Header): boolean {
  return columns.length > 1 && columns.every((column, index) => cells[index]?.replace(/^\xef\xbb\xbf/, '') === column);
}

function fits(cells: string[], { columns }: Header): boolean {
  return cells.length >= columns.length && cells.slice(columns.length).every(isBlank);
}

/** Takes a row that is broken or too large. A quote left open may have run over sound rows: those stay. */
async function takeBroken(cursor: Cursor, header: Header, row: Row | undefined): Promise<Piece> {
  if (row) await cursor.fill(row.end + 65_536);
  const sound = nextSoundRow(cursor, header, row);
  if (sound === undefined && !row) return takeHuge(cursor, header);
  const lineEnd = (text: string): number | undefined => {
    const length = text.slice(row?.end).search(/[\r\n]/);
    return length < 0 ? undefined : (row?.end ?? 0) + length;
  };
  const { value, line } = cursor.take(sound ?? (await cursor.find(lineEnd)) ?? cursor.text.length);
  await cursor.passUntil(/[\r\n]/);
  return { value: markUnreadable(row?.cells && sound === undefined ? 'csv-cells' : 'csv-quote', value), line };
}

/**
 * The end of the line before the first sound row inside a broken one. Where the row may only be very large, one line
 * of its text with the right number of commas is not evidence enough.
 */
function nextSoundRow({ text, ended }: Cursor, header: Header, broken: Row | undefined): number | undefined {
  for (const lineEnd of text.slice(0, broken?.end).matchAll(/[\r\n]+/g)) {
    let start = lineEnd.index + lineEnd[0].length;
    for (let needed = broken ? 1 : ROWS_TO_CONFIRM; ; ) {
      const row = splitRow(text, start, header.separator, ended);
      if (!row?.cells || !fits(row.cells, header)) break;
      if (--needed === 0) return lineEnd.index;
      start = row.end + (text.startsWith('\r\n', row.end) ? 2 : 1);
    }
  }
  return undefined;
}

/** Keeps what the window holds of a row, and passes the rest cell by cell without keeping it. */
async function takeHuge(cursor: Cursor, { separator }: Header): Promise<Piece> {
  const piece = { value: Buffer.from(cursor.text, 'latin1'), line: cursor.line };
  const cellEnd = new RegExp(`[${separator}\r\n]`);
  for (;;) {
    await cursor.fill(1);
    if (cursor.text[0] === '"') await passQuoted(cursor);
    await cursor.passUntil(cellEnd);
    if (cursor.text[0] !== separator) return piece;
    cursor.pass(1);
  }
}

async function passQuoted(cursor: Cursor): Promise<void> {
  cursor.pass(1);
  for (;;) {
    const close = closingQuote(cursor.text, 0);
    cursor.pass(close < 0 ? cursor.text.length : close);
    // A quote at the very end of the window may be the first of a pair.
    if (cursor.text.length > 1 || !(await cursor.extend())) return;
  }
}
