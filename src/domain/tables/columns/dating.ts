import type { DateOrder } from '../../city/countries.ts';
import { currentCity } from '../../city/current.ts';
import { type Step, stepOf } from '../../statistics/series.ts';
import { isYearOrSeason, type Period, type PeriodRules, periodIn, readPeriod } from '../cells/periods.ts';
import { isBlank } from '../cells/values.ts';
import { type Reading, type Row, TableError } from '../table.ts';
import { namesOf, requireColumn } from './find.ts';
import type { Column } from './profile.ts';
import { isNamed, PLAIN_DATE_NAMES, wordsOf } from './vocabulary.ts';

const MAX_REMEMBERED = 20_000;

const READINGS = { mdy: 'January 2', dmy: '1 February' };
const OTHER_ORDER = { mdy: 'dmy', dmy: 'mdy' } as const;

export const MIXED_ORDER_WARNING =
  'some of its dates are valid only with the day and the month in the other order, and are read that way. ' +
  'Check the rest, and set their order with --date-order.';

/** Says that a date order was guessed: by default from the city's country. */
export function orderWarning(
  order: DateOrder,
  reason = 'its dates do not show whether the day or the month comes first',
): string {
  const other = OTHER_ORDER[order];
  return `${reason}, so 01/02 is read as ${READINGS[order]}. If it is ${READINGS[other]}, add --date-order ${other}.`;
}

type DateReading = Pick<Reading, 'dateColumn' | 'dateOrder' | 'weeks' | 'report'>;

/** How a table's rows are dated: by one column, or by a year with a week, month or quarter. */
export interface Dating {
  columns: Column[];
  /** The step that the column's name suggests. */
  named?: Step;
  atEnd: boolean;
  /** Whether a day has rows at several times. */
  hasTimes: boolean;
  textOf(cells: Row['cells']): string;
  periodOf(text: string, instants: boolean): Period | undefined;
}

export function periodNamed(name: string): PeriodRules['named'] {
  return (['week', 'month', 'quarter', 'year', 'date'] as const).find((kind) => isNamed(name, kind));
}

export function holdsDates(column: Column): boolean {
  const named = periodNamed(column.name);
  const isYear = named === 'year';
  return (
    column.share((value) => {
      const period = readPeriod(value, { named });
      return period && (isYear || period.step !== 'year');
    }) > 0.5
  );
}

export function chooseDating(columns: Column[], reading: DateReading): Dating {
  const given =
    reading.dateColumn === undefined ? undefined : requireColumn(columns, reading.dateColumn, '--date-column');
  const all = columns.filter((column) => holdsDates(column) && !isNamed(column.name, 'year', 'otherDate'));
  // One date for the whole table is that of its release.
  const dated = all.some(({ varies }) => varies)
    ? all.filter(({ varies, name }) => varies || wordsOf(name) === 'date')
    : all;
  const whole = given ?? (dated.length > 0 ? clearCandidate(dated) : undefined);
  const parts = !whole || !holdsDates(whole) ? partsOfDate(columns, whole) : undefined;
  const main = parts?.[0] ?? whole ?? columns.find(({ name }) => PLAIN_DATE_NAMES.includes(wordsOf(name)));
  if (!main)
    throw new TableError(`it has no date column, only ${namesOf(columns)}. Name the column with --date-column.`);

  const named = parts ? 'date' : (periodNamed(main.name) ?? 'date');
  const order = chooseOrder(main, dated, reading);
  const names = (parts ?? [main]).map(({ name }) => wordsOf(name)).join(' ');
  const weeks =
    reading.weeks ??
    (/\biso ?(week|year)/.test(names)
      ? 'iso'
      : /\bmmwr/.test(names) && currentCity().weeks === 'iso'
        ? 'mmwr'
        : undefined);
  const known = new Map<string, Period | undefined>();
  const times = new Set([...main.values.keys()].map((value) => /\d:\d\d/.test(value) && /\d\d?:\d\d/.exec(value)?.[0]));
  return {
    columns: parts ?? [main],
    named: named === 'date' ? undefined : named,
    atEnd: isNamed(main.name, 'periodEnd'),
    hasTimes: times.size > 1,
    textOf: parts ? joiner(parts) : (cells) => cells[main.name] ?? '',
    periodOf(text, instants) {
      if (known.size > MAX_REMEMBERED) known.clear();
      if (!known.has(text)) known.set(text, readPeriod(text, { order, weeks, named, instants }));
      return known.get(text);
    },
  };
}

function clearCandidate(dated: Column[]): Column {
  const plain = PLAIN_DATE_NAMES.flatMap((name) => dated.filter((column) => wordsOf(column.name) === name));
  const only = (test: (name: string) => boolean): Column | undefined => {
    const found = dated.filter(({ name }) => test(name));
    return found.length === 1 ? found[0] : undefined;
  };
  const isPeriod = dated.every(({ name }) => isNamed(name, 'periodStart', 'periodEnd', 'week', 'month'));
  const column =
    plain[0] ??
    only(() => true) ??
    only((name) => isNamed(name, 'sampled') && dated.every((other) => !/onset|diagnos|dx/i.test(other.name))) ??
    only((name) => /^created/i.test(name)) ??
    only((name) => isPeriod && isNamed(name, 'periodStart')) ??
    only((name) => isPeriod && isNamed(name, 'periodEnd'));
  if (column) return column;
  throw new TableError(`it has several date columns: ${namesOf(dated)}. Choose one with --date-column.`);
}

/** The year's column, then those of the week, of the month and day, or of the quarter. */
function partsOfDate(columns: Column[], given: Column | undefined): Column[] | undefined {
  const named = (kind: 'year' | 'week' | 'month' | 'quarter' | 'dayOfMonth'): Column[] =>
    [...(given ? [given] : []), ...columns].filter(({ name, filled }) => filled > 0 && isNamed(name, kind)).slice(0, 1);
  const [year] = named('year');
  if (!year || year.share(isYearOrSeason) <= 0.5) return undefined;
  const days =
    named('month').length > 0 && named('dayOfMonth').length > 0 ? [...named('month'), ...named('dayOfMonth')] : [];
  const choices = [days, named('week'), named('month'), named('quarter')].filter(({ length }) => length > 0);
  const rest = given && given !== year ? choices.find((choice) => choice.includes(given)) : (choices[0] ?? []);
  return rest && [year, ...rest];
}

function joiner(parts: Column[]): Dating['textOf'] {
  const unit = parts[1] && periodNamed(parts[1].name);
  return (cells) => {
    const all = parts.map(({ name }) => (cells[name] ?? '').replace(/\.0$/, ''));
    const [year = '', second = '', day] = all;
    if (all.every(isBlank)) return '';
    if (day === undefined && (unit === 'week' || unit === 'month' || unit === 'quarter'))
      return periodIn(year, unit, second);
    return day && /^\D/.test(second) ? `${day} ${second} ${year}` : all.join('-');
  };
}

/** The column's own dates decide, then those of the other columns, then the spacing that each order gives. */
function chooseOrder(main: Column, dated: Column[], { dateOrder, report }: DateReading): DateOrder {
  const shown = (column: Column): DateOrder[] => [...column.orders].filter((order) => order !== 'either');
  const order = dateOrder ?? [main, ...dated].flatMap(shown)[0];
  if (shown(main).some((own) => own !== order)) report(MIXED_ORDER_WARNING);
  const usual = currentCity().dateOrder;
  if (order || !main.orders.has('either')) return order ?? usual;
  const isEven = (tried: DateOrder): boolean => {
    const days = [
      ...new Set([...main.values.keys()].flatMap((value) => readPeriod(value, { order: tried })?.day ?? [])),
    ].sort();
    const span = (Date.parse(days.at(-1) ?? '') - Date.parse(days[0] ?? '')) / 86_400_000;
    const step = stepOf(days);
    return step !== 'irregular' && (step !== 'day' || span < 2 * days.length);
  };
  const other = OTHER_ORDER[usual];
  if (!isEven(other) || isEven(usual)) {
    report(orderWarning(usual));
    return usual;
  }
  report(
    orderWarning(other, `its dates are evenly spaced only if the ${other === 'dmy' ? 'day' : 'month'} comes first`),
  );
  return other;
}
