// A table with one column for each period.
import { isSerial } from './cells/dates.ts';
import { isYearOrSeason, periodIn, readPeriod } from './cells/periods.ts';
import { readValue } from './cells/values.ts';
import { periodNamed } from './columns/dating.ts';
import { isTotalLabel } from './columns/total-labels.ts';
import { isNamed } from './columns/vocabulary.ts';
import type { Row } from './table.ts';

interface PeriodColumns {
  /** The column that holds the rest of the date: the year for columns of months, or the week for columns of years. */
  other?: string;
  /** The period that each column stands for, given the row's value in `other`. */
  periods: Map<string, (rest: string) => string>;
}

/** Finds none unless at least two columns are periods. */
export function periodColumns(names: string[]): PeriodColumns {
  const textOf = (name: string): string => name.trim().replace(/^X(?=\d)/, '');
  const years = names.filter((name) => isYearOrSeason(textOf(name)));
  for (const other of years.length > 1 ? names : []) {
    const unit = periodNamed(other);
    if (unit === 'week' || unit === 'month' || unit === 'quarter')
      return { other, periods: new Map(years.map((name) => [name, (part) => periodIn(textOf(name), unit, part)])) };
  }
  const other = names.find((name) => isNamed(name, 'year'));
  const periods: PeriodColumns['periods'] = new Map();
  const numbers = new Set(names.map((name) => Number(textOf(name))));
  for (const name of names) {
    const text = textOf(name);
    const isInRun = [1, -1, 7, -7].some((gap) => numbers.has(Number(text) + gap));
    const named = isInRun && (years.includes(name) || isSerial(text)) ? 'date' : undefined;
    const unit = other !== undefined && /^\p{L}/u.test(text) ? readPeriod(`${text} 2020`)?.step : undefined;
    if (readPeriod(text, { named })) periods.set(name, () => text);
    else if (unit === 'week' || unit === 'month' || unit === 'quarter')
      periods.set(name, (year) => periodIn(year, unit, text));
  }
  return { other, periods: periods.size > 1 ? periods : new Map() };
}

/** Returns a function that turns a row into one row for each period, or undefined if the table is not of this kind. */
export function unpivoter({ cells: first }: Row): ((row: Row) => Row[]) | undefined {
  const { other = '', periods } = periodColumns(Object.keys(first));
  const columns = [...periods.keys()];
  // A line list without a header has dates in its first row too, but no numbers under them.
  const holdsDate = (name: string): boolean =>
    readValue(first[name] ?? '') === undefined && readPeriod(first[name] ?? '') !== undefined;
  if (periods.size === 0 || columns.some(holdsDate)) return undefined;
  const kept = Object.keys(first).filter(
    (name) =>
      !periods.has(name) && name !== (other || undefined) && !isTotalLabel(name) && !isNamed(name, 'genericCount'),
  );
  return ({ cells, line }) => {
    const labels = Object.fromEntries(kept.map((name) => [name.trim() || 'group', cells[name] ?? '']));
    const isNote = columns.every((name) => !cells[name]);
    const isTotal = other !== '' && isTotalLabel(cells[other] ?? '');
    if (isNote || isTotal) return [{ cells: { date: isTotal ? 'Total' : '', count: '' }, line }];
    return [...periods].flatMap(([name, period]) => {
      const date = period(cells[other] ?? '');
      // Not every year has a week 53.
      return cells[name] || readPeriod(date, { named: 'date' })
        ? { cells: { ...labels, date, count: cells[name] ?? '' }, line }
        : [];
    });
  };
}
