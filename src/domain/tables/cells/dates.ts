import type { DateOrder } from '../../city/countries.ts';
import { currentCity } from '../../city/current.ts';

const NUMERIC_DATE = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?![\d:])(.*)$/s;
// Spreadsheet serial dates from 1954 to 2119. Other numbers are more likely years, counts or placeholders.
const SERIAL = /^[2-7]\d{4}([.,]\d+)?$/;
const SERIAL_OF_1970 = 25_569;

/**
 * The day and month order of a numeric date, or `either` if it is ambiguous. Undefined if both orders give the same
 * date, or the text is not a numeric date.
 */
export function orderOf(text: string): DateOrder | 'either' | undefined {
  const match = NUMERIC_DATE.exec(text);
  if (!match) return undefined;
  const [first, second] = [Number(match[1]), Number(match[3])];
  if (first === second || Math.min(first, second) < 1 || Math.min(first, second) > 12 || Math.max(first, second) > 31)
    return undefined;
  if (first > 12) return 'dmy';
  return second > 12 ? 'mdy' : 'either';
}

/** Rewrites a numeric date in ISO form if the parser, which expects the city's order, would misread or reject it. */
export function inOrder(text: string, order: DateOrder): string {
  const [, first = '', separator, second = '', year = '', rest = ''] = NUMERIC_DATE.exec(text) ?? [];
  if (!year || (order === currentCity().dateOrder && separator !== '.')) return text;
  const [month, day] = (order === 'dmy' ? [second, first] : [first, second]).map((part) => part.padStart(2, '0'));
  const century = year.length > 2 ? '' : Number(year) < 69 ? '20' : '19';
  return `${century}${year}-${month}-${day}${rest}`;
}

export function isSerial(text: string): boolean {
  return SERIAL.test(text);
}

/** Converts a spreadsheet's serial day number to a date, or a date and time to the second, with no time zone. */
export function fromSerial(serial: number): string | undefined {
  const date = new Date(Math.round((serial - SERIAL_OF_1970) * 86_400) * 1000);
  return Number.isNaN(date.getTime()) ? undefined : date.toISOString().replace(/(T00:00:00)?\.000Z$/, '');
}
