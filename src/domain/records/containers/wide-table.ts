import { Fields, plainName } from '../fields.ts';
import type { JsonObject } from '../json.ts';

const DATE = 'date_of_interest';
const PLAIN_DATE = plainName(DATE);
const PLACES = { '': 'Total', BX_: 'Bronx', BK_: 'Brooklyn', MN_: 'Manhattan', QN_: 'Queens', SI_: 'Staten Island' };
// "Daily" keeps these apart from the weekly series of the same disease and date.
const METRICS = {
  CASE_COUNT: 'COVID-19 daily confirmed cases',
  PROBABLE_CASE_COUNT: 'COVID-19 daily probable cases',
  HOSPITALIZED_COUNT: 'COVID-19 daily hospitalizations',
  DEATH_COUNT: 'COVID-19 daily deaths',
};
const COUNTS = Object.entries(PLACES).flatMap(([prefix, submetric]) =>
  Object.entries(METRICS).map(([name, metric]) => ({ column: prefix + name, metric, submetric })),
);

/** Whether these are the columns of NYC Health's daily COVID-19 table, which has one for each count and borough. */
export function isWideTable(columns: string[]): boolean {
  if (!columns.some((column) => plainName(column) === PLAIN_DATE)) return false;
  const names = new Set(columns.map(plainName));
  return COUNTS.some(({ column }) => names.has(plainName(column)));
}

/** An observation for each count in the row, but none for a blank or an average. Undefined for another table's row. */
export function widenRow(row: object): object[] | undefined {
  if (!isWideTable(Object.keys(row))) return undefined;
  const fields = new Fields(row as JsonObject);
  const date = fields.string(DATE) ?? '';
  return COUNTS.flatMap(({ column, metric, submetric }) => {
    const value = fields.string(column);
    return value === undefined ? [] : [{ date, metric, submetric, value, display: 'Number' }];
  });
}
