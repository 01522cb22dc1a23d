import type { DecimalMark } from '../cells/numbers.ts';
import { readValue } from '../cells/values.ts';
import { type Reading, TableError } from '../table.ts';
import { type Dating, holdsDates } from './dating.ts';
import { namesOf, requireColumns } from './find.ts';
import type { Column } from './profile.ts';
import { isNamed, isRateName, PLAIN_COUNT_NAMES, wordsOf } from './vocabulary.ts';

export const THOUSANDS_WARNING =
  'its numbers do not show which decimal mark it uses, so 1,200 or 1.200 is read as 1200. ' +
  'If that is wrong, write it as 1.2.';

export function holdsNumbers(column: Column): boolean {
  const numbers = column.share((value) => typeof readValue(value) === 'number');
  return numbers > 0 && column.share((value) => readValue(value) === undefined) < Math.min(numbers, 0.5);
}

/** Whether a name is that of a count or a rate, even if it also mentions an age, an id or a ZIP code. */
export function isMeasureName(name: string): boolean {
  const words = wordsOf(name);
  const isCount = isNamed(name, 'count') && !/(^| )(id|no|number|code|age|zip)$/.test(words);
  return isCount || isNamed(name, 'rate', 'caseCount') || /^(number|num|n) |^(under|over|aged?s?) .*\d/.test(words);
}

/** The columns that hold values. A table without one is a line list. */
export function chooseMeasures(columns: Column[], dating: Dating, rows: number, reading: Reading): Column[] {
  if (reading.lineList) return [];
  if (reading.countColumns) return requireColumns(columns, reading.countColumns, '--count-column');
  const others = columns.filter((column) => !dating.columns.includes(column));
  const numeric = others.filter(
    (column) =>
      holdsNumbers(column) &&
      !isNamed(column.name, 'laboratory') &&
      (isMeasureName(column.name) ||
        !isNamed(column.name, 'attribute', 'code', 'latitude', 'longitude', 'zip', 'personal')) &&
      !/^(index)?$/.test(wordsOf(column.name)) &&
      !holdsDates(column),
  );
  const [date] = dating.columns;
  const oneRowADate =
    dating.columns.length === 1 && !date?.overflows && date?.values.size === date?.filled && !dating.hasTimes;
  // A patient's test result or number of visits is not a count of cases.
  const isPersonal = !oneRowADate && !hasMetric(others) && others.some((column) => identifiesPeople(column, rows));
  const usual = isPersonal
    ? numeric.filter(({ name }) => isNamed(name, 'caseCount'))
    : usualMeasures(others, numeric, reading);
  const chosen =
    usual.length > 0 || !oneRowADate || others.some((column) => identifiesPeople(column, rows))
      ? usual
      : withoutDerived(numeric);
  const unread = numeric.filter((column) => !chosen.includes(column));
  if (chosen.length > 0) {
    if (unread.length > 0)
      reading.report(`the numbers in ${namesOf(unread)} are not read. --count-column chooses the columns.`);
    return chosen;
  }
  const advice = 'Name the column with --count-column. If each row is one case, add --line-list.';
  if (hasMetric(others))
    throw new TableError(`it has a column "metric" but no column "value", only ${namesOf(columns)}. ${advice}`);
  if (oneRowADate)
    throw new TableError(`it has no count column, only ${namesOf(columns)}, and no date has two rows. ${advice}`);
  const isCaseLike = isPersonal || dating.hasTimes || others.some(({ name }) => wordsOf(name) === 'age');
  if (unread.length > 0 && !isCaseLike)
    throw new TableError(`it has no usual count column, but there are numbers in ${namesOf(unread)}. ${advice}`);
  return [];
}

function hasMetric(columns: Column[]): boolean {
  return columns.some(({ name }) => wordsOf(name) === 'metric');
}

function usualMeasures(all: Column[], numeric: Column[], { names, plain }: Reading): Column[] {
  // These count by their names alone, so that a column with no usable value is not taken for part of a line list.
  const [exact] = PLAIN_COUNT_NAMES.flatMap((name) => all.filter((column) => wordsOf(column.name) === name));
  if (exact && (plain || wordsOf(exact.name) !== 'cases')) return [exact];
  const usual = all.filter(
    (column) =>
      column === exact ||
      isNamed(column.name, 'caseCount') ||
      (numeric.includes(column) &&
        (isNamed(column.name, 'genericCount', 'count', 'syndrome') ||
          isRateName(column.name) ||
          isMeasureName(column.name) ||
          names.diseasesIn(wordsOf(column.name)).length > 0)),
  );
  const concentrations = usual.filter(({ name }) => isNamed(name, 'concentration'));
  return withoutDerived(
    concentrations.length > 0 && !usual.some(({ name }) => isNamed(name, 'count')) ? concentrations : usual,
  );
}

/** Averages, totals and confidence limits are read only if there is nothing else. */
function withoutDerived(columns: Column[]): Column[] {
  const own = columns.filter(({ name }) => !isNamed(name, 'derived'));
  return own.length > 0 ? own : columns;
}

/** A column's own numbers decide, then those of the other columns, then the separator between cells. */
export function chooseMark(
  column: Column,
  columns: Column[],
  separator: string | undefined,
  { report }: Reading,
): DecimalMark {
  if (!column.marks.has('either')) return '.';
  const shown = ({ marks }: Column): DecimalMark[] => [...marks].filter((mark) => mark !== 'either');
  const hasPoint = column.share((value) => value.includes('.')) > 0;
  const mark =
    shown(column)[0] ??
    (hasPoint && separator !== ';' && separator !== '\t' ? '.' : columns.filter(holdsNumbers).flatMap(shown)[0]);
  if (mark) return mark;
  if (hasPoint && separator !== ';') return '.';
  report(THOUSANDS_WARNING);
  return hasPoint ? ',' : '.';
}

function identifiesPeople({ name, overflows, values }: Column, rows: number): boolean {
  const isMostlyDistinct = overflows || values.size > 0.5 * rows;
  return isMostlyDistinct && !isMeasureName(name) && (isNamed(name, 'personal') || wordsOf(name) === 'name');
}
