import { takeHeader } from './csv/header.ts';
import { readCsvRecords } from './csv/records.ts';
import { Cursor, type RawRecord } from './cursor.ts';
import { cannotRead } from './failure.ts';
import { readFeedRecords } from './feed-records.ts';
import { readJsonRecords } from './json/records.ts';
import type { ReadOptions } from './options.ts';
import { whatIsMissing } from './tables/columns.ts';

const HEAD_BYTES = 65_536;
const SAVE_AS_ADVICE = 'Save it as JSON, JSON Lines or CSV, in UTF-8.';

// Identified by their first bytes, in hexadecimal.
const BINARY_FORMATS: [RegExp, string][] = [
  [/^(1f8b|504b0304|28b52ffd|fd377a58|425a683\d3141)/, 'it is compressed. Decompress it first.'],
  [/^d0cf11e0/, 'it is an old or encrypted Office file. Save the sheet as xlsx or CSV.'],
  [/^(25504446|5041523115|89504e47|ffd8ff)/, `it is a binary file. ${SAVE_AS_ADVICE}`],
];

/**
 * Detects a file's format from its content and returns a reader for it. Throws if the format is clearly unsupported.
 */
export async function openRecords(
  cursor: Cursor,
  path: string,
  options: ReadOptions = {},
): Promise<AsyncIterable<RawRecord>> {
  await cursor.skipUntil(/[^ \r\n]/);
  if (/^\s*(\{\s*"|\[\s*\{)/.test(cursor.text)) return readJsonRecords(cursor);

  await cursor.fill(HEAD_BYTES);
  const head = cursor.text.slice(0, HEAD_BYTES);
  const unsupported = whyUnsupported(head);
  if (unsupported) throw cannotRead(path, unsupported);
  await cursor.find((text) => /[\r\n][^\r\n]{256}|[\r\n].+[\r\n]/.exec(text)?.index);
  if (/^\s*([[{]|$)/.test(head) || hasJsonLine(cursor.text)) return readJsonRecords(cursor);
  if (/^\s*</.test(head)) {
    if (/<(rss|(\w+:)?feed|rdf:RDF)[\s>]/.test(head)) return readFeedRecords(cursor, path);
    throw cannotRead(path, `it is XML or HTML, but not an RSS or Atom feed. ${SAVE_AS_ADVICE}`);
  }

  const header = takeHeader(cursor, options);
  const missing = whatIsMissing(header.names, options);
  if (missing) throw cannotRead(path, missing);
  return readCsvRecords(cursor, header);
}

function whyUnsupported(head: string): string | undefined {
  const start = Buffer.from(head.slice(0, 8), 'latin1').toString('hex');
  const known = BINARY_FORMATS.find(([signature]) => signature.test(start));
  if (known) return known[1];
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they distinguish binary from text
  const controls = head.match(/[\x00-\x08\x0e-\x1f]/g)?.length ?? 0;
  if (controls > 4 + head.length / 20) return `it is a binary file. ${SAVE_AS_ADVICE}`;
  return undefined;
}

/** Detects JSON Lines after a malformed first line. JSON in a CSV cell has its quotes doubled, and doesn't count. */
function hasJsonLine(head: string): boolean {
  return /[\r\n][ \t]*\{\s*"[^"\r\n]+"\s*:/.test(head);
}

export async function* rawRecordsOf(
  bytes: AsyncGenerator<Buffer>,
  path: string,
  options: ReadOptions,
): AsyncGenerator<RawRecord> {
  try {
    yield* await openRecords(new Cursor(bytes), path, options);
  } finally {
    await bytes.return(undefined);
  }
}
