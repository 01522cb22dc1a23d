import { stringify } from 'csv-stringify/sync';

/** A spreadsheet treats a cell that starts like this as a formula, even after white space. */
const FORMULA = /^[\s]*[=+\-@＝＋－＠]|^[\t\r]/;

function cell(value: unknown): unknown {
  if (typeof value === 'boolean') return String(value);
  // A list of matches or places is written as their names.
  const text = Array.isArray(value) ? value.map((item) => item?.name ?? item?.value ?? item).join('; ') : value;
  return typeof text === 'string' && FORMULA.test(text) ? `'${text}` : text;
}

export function csvLine(values: unknown[]): string {
  return stringify([values.map(cell)], { quoted_match: /[\r\n;\t]/ });
}
