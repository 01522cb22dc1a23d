import { MAX_DEPTH, MAX_RECORD_BYTES } from './limits.ts';

/** Every way in which a message can be unreadable. Reasons are logged, so none may quote the record. */
export const REASONS = {
  'too-large': `The record is larger than ${MAX_RECORD_BYTES / 2 ** 20} MiB. Shorten it, or split it into several records.`,
  'too-deep': `The record is nested deeper than ${MAX_DEPTH} levels. Flatten it.`,
  'not-utf8': 'The record is not UTF-8 text. Save the file, or encode the message, as UTF-8.',
  empty: 'The message is empty. Send one JSON object in each message.',
  'not-json': 'The record is not valid JSON. Look for a missing quote, comma or bracket, or a line that was cut short.',
  'api-page': 'The message is a whole page of an API. Send each post as a message, or publish the page from a file.',
  'not-object': 'The record is JSON, but not an object. Write each record as one object, such as {"text": "..."}.',
  'cut-short': 'The file ends before its list of records is closed, so some may be missing. Copy or export it again.',
  'csv-quote':
    'The CSV row has a quote that is unclosed or out of place. Close it, and double each quote inside a cell.',
  'csv-cells':
    'The CSV row has more or fewer cells than the header. Add the missing ones, or quote a cell that holds the separator.',
  'not-a-number': 'The row has a metric, but its value is not a number. Write it like 1234.5, or leave it blank.',
  'not-a-table-value': 'The message names a data set, but is not a value of one. Add tables with "tocsin import".',
} as const;

export type Fault = keyof typeof REASONS;

const MARK = '#unreadable ';

/**
 * Prefixes the bytes with a marker line for a fault that only the file reader can detect, so the parser can report it.
 */
export function markUnreadable(fault: Fault, bytes: Buffer): Buffer {
  return Buffer.concat([Buffer.from(`${MARK}${fault}\n`), bytes]);
}

export function markedFault(value: Buffer): Fault | undefined {
  if (value[0] !== MARK.charCodeAt(0)) return undefined;
  const head = value.toString('latin1', 0, 64);
  return (Object.keys(REASONS) as Fault[]).find((fault) => head.startsWith(`${MARK}${fault}\n`));
}
