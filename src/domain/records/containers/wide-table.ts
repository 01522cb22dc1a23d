import { perCity } from '../../city/current.ts';
import { Fields, normalizeFieldName } from '../fields.ts';
import type { JsonObject } from '../json.ts';

const DATE = 'date_of_interest';
const PLAIN_DATE = normalizeFieldName(DATE);
// "Daily" distinguishes these from the weekly series for the same disease and date.
const METRICS = {
  CASE_COUNT: 'COVID-19 daily confirmed cases',
  PROBABLE_CASE_COUNT: 'COVID-19 daily probable cases',
  HOSPITALIZED_COUNT: 'COVID-19 daily hospitalizations',
  DEATH_COUNT: 'COVID-19 daily deaths',
};

const countColumns = perCity(({ districts }) => {
  const prefixed = Object.entries(districts).flatMap(([name, { columnPrefix }]) =>
    columnPrefix ? [[columnPrefix, name] as const] : [],
  );
  return [['', 'Total'] as const, ...prefixed].flatMap(([prefix, submetric]) =>
    Object.entries(METRICS).map(([name, metric]) => ({ column: prefix + name, metric, submetric })),
  );
});

/** Whether these are the columns of a daily COVID-19 table that has a column per metric and district. */
export function isWideTable(columns: string[]): boolean {
  if (!columns.some((column) => normalizeFieldName(column) === PLAIN_DATE)) return false;
  const names = new Set(columns.map(normalizeFieldName));
  return countColumns().some(({ column }) => names.has(normalizeFieldName(column)));
}

/** Returns one observation per count in the row, skipping blanks and averages. Undefined for a row of another table. */
export function unpivotRow(row: object): object[] | undefined {
  if (!isWideTable(Object.keys(row))) return undefined;
  const fields = new Fields(row as JsonObject);
  const date = fields.string(DATE) ?? '';
  return countColumns().flatMap(({ column, metric, submetric }) => {
    const value = fields.string(column);
    return value === undefined ? [] : [{ date, metric, submetric, value, display: 'Number' }];
  });
}
