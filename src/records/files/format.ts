import { isContentField } from '../shapes/index.ts';
import { cutText } from '../text.ts';
import { cannotRead } from './bytes.ts';
import { readCsvRecords, takeHeader } from './csv-records.ts';
import type { Cursor, Piece } from './cursor.ts';
import { readJsonRecords } from './json-records.ts';

const HEAD_BYTES = 65_536;
const MAX_COLUMNS_SHOWN = 12;
const CURE = 'Save it as JSON, JSON Lines or CSV, in UTF-8.';

// By their first bytes, in hexadecimal.
const BINARY_FORMATS: [RegExp, string][] = [
  [/^(1f8b|28b52ffd|fd377a58|425a683\d3141)/, 'it is compressed. Decompress it first.'],
  [/^(504b0304|d0cf11e0)/, 'it is a spreadsheet or an archive. Save the sheet as CSV, or unpack the archive.'],
  [/^(25504446|5041523115|89504e47|ffd8ff)/, `it is a binary file. ${CURE}`],
];

/** Tells a file's format from its content and returns its reader. Throws if the file is plainly something else. */
export async function openRecords(cursor: Cursor, path: string, anyColumns = false): Promise<AsyncIterable<Piece>> {
  await cursor.passUntil(/[^ \r\n]/);
  if (/^\s*(\{\s*"|\[\s*\{)/.test(cursor.text)) return readJsonRecords(cursor);

  await cursor.fill(HEAD_BYTES);
  const head = cursor.text.slice(0, HEAD_BYTES);
  const unsupported = whyUnsupported(head);
  if (unsupported) throw cannotRead(path, unsupported);
  await cursor.find((text) => /[\r\n][^\r\n]{256}|[\r\n].+[\r\n]/.exec(text)?.index);
  if (/^\s*([[{]|$)/.test(head) || hasJsonLine(cursor.text)) return readJsonRecords(cursor);
  if (/^\s*</.test(head)) throw cannotRead(path, `it is XML or HTML. ${CURE}`);

  const header = await takeHeader(cursor);
  const columns = header.columns.map((column) => Buffer.from(column, 'latin1').toString());
  if (anyColumns || columns.some(isContentField)) return readCsvRecords(cursor, header);
  throw cannotRead(
    path,
    `it is not JSON, and as CSV it has no text column (${describe(columns)}). ` +
      'Put the header on the first line, and name the column that holds the words "text".',
  );
}

function whyUnsupported(head: string): string | undefined {
  const start = Buffer.from(head.slice(0, 8), 'latin1').toString('hex');
  const known = BINARY_FORMATS.find(([signature]) => signature.test(start));
  if (known) return known[1];
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what tells binary from text
  const controls = head.match(/[\x00-\x08\x0e-\x1f]/g)?.length ?? 0;
  if (controls > 4 + head.length / 20) return `it is binary, or UTF-16 with no byte-order mark. ${CURE}`;
  return undefined;
}

/** Finds JSON Lines behind a broken first line. JSON in a CSV cell has its quotes doubled, and doesn't count. */
function hasJsonLine(head: string): boolean {
  return /[\r\n][ \t]*\{\s*"[^"\r\n]+"\s*:/.test(head);
}

/** A first line that is not a header may be someone's post, which an error must not repeat. */
function describe(columns: string[]): string {
  if (columns.length < 2 || columns.some((column) => column.split(' ').length > 5))
    return 'its first line is no header';
  const shown = columns.slice(0, MAX_COLUMNS_SHOWN).map((column) => JSON.stringify(cutText(column, 40)));
  return `its columns are ${shown.join(', ')}${columns.length > shown.length ? ' and more' : ''}`;
}
