import type { DecimalMark } from '../cells/numbers.ts';
import { readValue } from '../cells/values.ts';
import { type Reading, TableError } from '../table.ts';
import { quoted } from '../wording.ts';
import { chooseDating, type Dating, holdsDates } from './dating.ts';
import { columnCalled, isHeader, namesOf, requireColumn, requireColumns } from './find.ts';
import { chooseMark, chooseMeasures, holdsNumbers, isMeasureName } from './measures.ts';
import { Placing } from './placing.ts';
import type { Column, Profile } from './profile.ts';
import { isNamed, isRateName, type NameKind } from './vocabulary.ts';

/** A column with more diseases than this is free text, which may identify a patient. */
const MAX_DISEASES = 300;
/** A table of sites has a row for at least this share of its sites and dates. A list of reports has far fewer. */
const MIN_SITE_DENSITY = 0.5;

const FREQUENCY = /^(dai|week|month|quarter|year)ly$|^(annual|day|week|month|quarter|year)$/i;

export interface Measure {
  column: Column;
  mark: DecimalMark;
  /** `likely` if only its fractions suggest so. */
  rate: 'yes' | 'likely' | 'no';
  isPercent: boolean;
  keepsNegatives: boolean;
}

/** What each column of a table is for. */
export interface Layout {
  dating: Dating;
  placing: Placing;
  /** Empty for a line list. */
  measures: Measure[];
  /** Whether each row is a case or a report, with or without a count. */
  isList: boolean;
  /** What a column such as `pcr_target` says that every row measures. */
  target?: string;
  roles: Partial<Record<'series' | 'metric' | 'disease' | 'unit', Column>>;
  /** The columns that tell series apart whatever the rows hold. */
  keys: Column[];
  /** Whether rows with the same keys and date are added up. If not, further columns must tell them apart. */
  sums: boolean;
  /** The other columns that could tell rows apart, and those that are tried only if these are not enough. */
  groups: Column[];
  fallbacks: Column[];
}

export function chooseLayout({ columns, rows }: Profile, separator: string | undefined, reading: Reading): Layout {
  if (rows === 0) throw new TableError('it has no rows. Give a header such as date,count, and rows.');
  if (!isHeader(columns)) throw new TableError('its first row is not a header. Add a row that names the columns.');
  const repeated = columns.filter(
    ({ name }) => /_\d+$/.test(name) && columns.some((other) => other.name && other.name === name.replace(/_\d+$/, '')),
  );
  if (repeated.length > 0)
    reading.report(
      `some columns have the same name, and are numbered: ${namesOf(repeated)}. If the header has two rows, join them.`,
    );
  reading.onColumns?.(columns.map(({ name }) => name.trim()));
  const dating = chooseDating(columns, reading);
  const counts = chooseMeasures(columns, dating, rows, reading);
  const measures = counts.map((column) => measureOf(column, chooseMark(column, columns, separator, reading), reading));
  const others = columns.filter((column) => !dating.columns.includes(column) && !counts.includes(column));
  const placing = new Placing(others, reading);
  const isList =
    reading.isList === true ||
    measures.length === 0 ||
    (measures.every(({ rate }) => rate === 'no') && !reading.cumulative && listsReports(placing, dating, rows));
  const roles = rolesOf(columns, others, isList, reading);
  const none = reading.by?.join() === 'none' && !columnCalled(columns, 'none');
  const by = reading.by && !none ? requireColumns(columns, reading.by, '--by') : [];
  if (by.some((column) => !others.includes(column)))
    throw new TableError('--by names the date column or a count column. Give it only columns that tell series apart.');

  // A month's total must not be added to the weeks in it.
  const frequency = others.find(
    (column) => !isList && column.varies && column.share((value) => FREQUENCY.test(value)) === 1,
  );
  const keys = [
    ...new Set(
      [roles.series, roles.metric, roles.disease, ...by, frequency, roles.unit].flatMap((column) => column ?? []),
    ),
  ];
  const free = others.filter(
    (column) => column.varies && !column.overflows && !keys.includes(column) && !holdsDates(column),
  );
  const isGroup = (column: Column): boolean =>
    !placing.coordinates.includes(column) &&
    !isNamed(column.name, 'note') &&
    (holdsNumbers(column)
      ? (isNamed(column.name, 'group', 'zip') && !isMeasureName(column.name)) || placing.columns.includes(column)
      : true) &&
    (column.values.size < rows || isNamed(column.name, 'group') || (rows < 50 && !isNamed(column.name, 'code')));
  const fallbacks = free.filter((column) => !isGroup(column) && column.values.size <= rows / 2);
  return {
    dating,
    placing,
    measures,
    isList,
    roles,
    target: others.flatMap(({ name, values }) =>
      isNamed(name, 'target') && values.size === 1 ? [...values.keys()] : [],
    )[0],
    keys,
    sums: isList || reading.by !== undefined,
    groups: free.filter(isGroup),
    fallbacks,
  };
}

function measureOf(column: Column, mark: DecimalMark, { unit, signed }: Reading): Measure {
  const share = (test: (value: number) => boolean): number =>
    column.share((cell) => {
      const value = readValue(cell, mark);
      return typeof value === 'number' && test(value);
    });
  const isPercent = column.share((cell) => cell.endsWith('%')) > 0;
  const isRate = isPercent || isRateName(column.name) || isRateName(unit ?? '');
  const hasFractions = unit === undefined && share((value) => !Number.isInteger(value)) > 0;
  const rate = isRate ? 'yes' : hasFractions ? 'likely' : 'no';
  return { column, mark, rate, isPercent, keepsNegatives: signed === true && share((value) => value < 0) > 0.1 };
}

/** Whether the rows are reports from wherever something happened, and not regular counts from fixed sites. */
function listsReports({ coordinates: [latitude] }: Placing, dating: Dating, rows: number): boolean {
  const dates = Math.max(...dating.columns.map(({ values }) => values.size));
  return latitude !== undefined && (latitude.overflows || rows < MIN_SITE_DENSITY * latitude.values.size * dates);
}

function rolesOf(columns: Column[], others: Column[], isList: boolean, reading: Reading): Layout['roles'] {
  const { seriesColumn, diseaseColumn, disease, by } = reading;
  const usual = (kind: NameKind): Column | undefined =>
    others.find(
      ({ name, filled, values }) =>
        filled > 0 && isNamed(name, kind) && (kind !== 'disease' || values.size <= MAX_DISEASES),
    );
  const ignored = disease === undefined ? undefined : usual('disease');
  if (ignored?.varies)
    reading.report(`every row is taken to be about ${quoted(disease ?? '')}, whatever ${quoted(ignored.name)} says.`);
  const ofCounts = (kind: NameKind): Column | undefined => (isList ? undefined : usual(kind));
  return {
    series:
      seriesColumn === undefined
        ? by
          ? undefined
          : ofCounts('series')
        : requireColumn(columns, seriesColumn, '--series-column'),
    metric: ofCounts('metric'),
    unit: ofCounts('unit'),
    disease:
      diseaseColumn === undefined
        ? isList && disease
          ? undefined
          : usual('disease')
        : requireColumn(columns, diseaseColumn, '--disease-column'),
  };
}
