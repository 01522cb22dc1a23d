// A table with one column for each period.
import { isSerial } from './cells/dates.ts';
import { readPeriod } from './cells/periods.ts';
import { readValue } from './cells/values.ts';
import { isNamed, isTotalLabel } from './columns/vocabulary.ts';
import type { Row } from './table.ts';

/** The period that each column stands for, given the row's year. Empty unless at least two columns are periods. */
export function periodColumns(names: string[]): Map<string, (year: string) => string> {
  const hasYear = names.some((name) => isNamed(name, 'year'));
  const periods = new Map<string, (year: string) => string>();
  const numbers = new Set(names.map(Number));
  for (const name of names) {
    const text = name.trim().replace(/^X(?=\d)/, '');
    const isInRun = [1, -1, 7, -7].some((gap) => numbers.has(Number(text) + gap));
    const named = isInRun && (/^(19|20)\d\d$/.test(text) || isSerial(text)) ? 'date' : undefined;
    if (readPeriod(text, { named })) periods.set(name, () => text);
    else if (hasYear && /^\p{L}/u.test(text) && readPeriod(`${text} 2020`)?.step)
      periods.set(name, (year) => `${text} ${year}`);
  }
  return periods.size > 1 ? periods : new Map();
}

/** Returns a function that turns a row into one row for each period, or undefined if the table is not of this kind. */
export function unpivoter({ cells: first }: Row): ((row: Row) => Row[]) | undefined {
  const periods = periodColumns(Object.keys(first));
  // A line list without a header has dates in its first row too, but no numbers under them.
  if (
    periods.size === 0 ||
    [...periods.keys()].some((name) => readValue(first[name] ?? '') === undefined && readPeriod(first[name] ?? ''))
  )
    return undefined;
  const others = Object.keys(first).filter((name) => !periods.has(name));
  const year = others.find((name) => isNamed(name, 'year')) ?? '';
  const kept = others.filter((name) => name !== year && !isTotalLabel(name) && !isNamed(name, 'genericCount'));
  return ({ cells, line }) => {
    const labels = Object.fromEntries(kept.map((name) => [name.trim() || 'group', cells[name] ?? '']));
    return [...periods].map(([name, period]) => ({
      cells: { ...labels, date: period(cells[year] ?? ''), count: cells[name] ?? '' },
      line,
    }));
  };
}
