import { normalizeFieldName } from '../../records/fields.ts';
import { readPeriod } from '../cells/periods.ts';
import { TableError } from '../table.ts';
import { listed, quoted } from '../wording.ts';
import type { Column } from './profile.ts';
import { wordsOf } from './vocabulary.ts';

/** A first row with a date or a number is data, not a header. It may identify a patient, so it is never shown. */
export function isHeader(columns: Column[]): boolean {
  const isUndatedRow = (column: Column): boolean =>
    /^unknown$/i.test(column.name) && column.share((value) => readPeriod(value)) > 0.5;
  return !columns.some((column) => looksLikeData(column.name) || isUndatedRow(column));
}

export function looksLikeData(name: string): boolean {
  return /^[\d.,-]+$|^(na|n\/a)$|^[a-z-]*\d{3,}\./i.test(name.trim()) || readPeriod(name.trim()) !== undefined;
}

export function columnCalled(columns: Column[], name: string): Column | undefined {
  return (
    columns.find((column) => column.name.trim() === name.trim()) ??
    columns.find((column) => normalizeFieldName(column.name) === normalizeFieldName(name)) ??
    columns.find((column) => wordsOf(column.name) === wordsOf(name))
  );
}

export function requireColumn(columns: Column[], name: string, flag: string): Column {
  const column = columnCalled(columns, name);
  if (column) return column;
  throw new TableError(`it has no column ${quoted(name)}, only ${namesOf(columns)}. Set ${flag} to one of them.`);
}

/** Each name may be a comma-separated list, unless it is the name of one column. */
export function requireColumns(columns: Column[], names: string[], flag: string): Column[] {
  const split = names.flatMap((name) => (columnCalled(columns, name) ? [name] : name.split(',')));
  return [...new Set(split.map((name) => requireColumn(columns, name, flag)))];
}

export function namesOf(columns: Column[]): string {
  return listed(columns.map(({ name }) => name));
}
