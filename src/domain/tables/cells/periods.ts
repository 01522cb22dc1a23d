import type { DateOrder } from '../../city/countries.ts';
import { currentCity } from '../../city/current.ts';
import { calendarDay, parseTime, writtenDay } from '../../records/time.ts';
import type { Step } from '../../statistics/series.ts';
import { fromSerial, inOrder, isSerial, orderOf } from './dates.ts';
import { type WeekRule, weekStart } from './weeks.ts';

export interface Period {
  /** For a week, month, quarter or year, its first day. */
  day: string;
  /** Absent for a plain date, whose step depends on the other dates. */
  step?: Step;
}

export interface PeriodRules {
  order?: DateOrder;
  weeks?: WeekRule;
  /** What the column's name says that it holds. A bare number is a period only in such a column. */
  named?: 'date' | 'week' | 'month' | 'quarter' | 'year';
  /** Whether a time with a zone is the instant of an event, and so belongs to its day in the city. */
  instants?: boolean;
}

const ISO_WEEK = /^(?<year>\d{4})-?w(?<week>\d\d?)$/;
const WEEKS = [
  /^(?<year>\d{4})[-,/_ ]*(?:epi ?|mmwr )?(?:week|wk|ew|w)\.? ?(?<week>\d\d?)$/,
  /^(?:epi ?|mmwr )?(?:week|wk|ew|w)\.? ?(?<week>\d\d?)(?:[-,/_ ]+| of )(?<year>\d{4})$/,
];
const QUARTERS = [/^(?<year>\d{4})[-/ ]?q(?<quarter>[1-4])$/, /^q(?<quarter>[1-4])[-/, ]*(?<year>\d{4})$/];
const MONTHS = [
  /^(?<year>\d{4})(?:[-/]|-?m)(?<month>\d\d?)$/,
  /^(?<month>\d\d?)[-/](?<year>\d{4})$/,
  /^(?<month>[a-z]{3,10})\.?(?:[-/,_ ]*(?<year>\d{4})|(?:-| ?')(?<short>\d\d))$/,
  /^(?<year>\d{4})[-/_ ](?<month>[a-z]{3,10})\.?$/,
];
const YEAR_AND_NUMBER = /^(\d{4})[-/._ ]?(\d\d?)$/;
const RANGE = /^(.{6,}?) (?:-|–|to|through) (.{6,})$/;

function groupsOf(text: string, forms: RegExp[]): Partial<Record<string, string>> | undefined {
  return forms.find((form) => form.test(text))?.exec(text)?.groups;
}

function inStep(day: string | undefined, step: Step): Period | undefined {
  return day === undefined ? undefined : { day, step };
}

function monthStart(year: string | undefined, month: string | number | undefined): string | undefined {
  return writtenDay(/^\d+$/.test(String(month)) ? `${year}-${month}-1` : `1 ${month} ${year}`);
}

/** Reads a date, week, month, quarter or year. */
export function readPeriod(cell: string, rules: PeriodRules = {}): Period | undefined {
  if (cell.length > 60 || !/\d/.test(cell)) return undefined;
  const text = cell
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^'|\.0$|\s*[*†]+$/g, '')
    .replace(/[‐‑−]/g, '-');
  const { named, weeks } = rules;
  const [, year, number] = YEAR_AND_NUMBER.exec(text) ?? [];
  if (year && named === 'week' && !isSerial(text))
    return inStep(weekStart(Number(year), Number(number), weeks ?? currentCity().weeks), 'week');
  if (year && named && /^\d{6}$/.test(text)) return inStep(monthStart(year, number), 'month');
  if (/^\d{4}$/.test(text)) return named ? inStep(monthStart(text, 1), 'year') : undefined;

  const week = groupsOf(text, [ISO_WEEK, ...WEEKS]);
  if (week) {
    const rule = weeks ?? (ISO_WEEK.test(text) ? 'iso' : currentCity().weeks);
    return inStep(weekStart(Number(week.year), Number(week.week), rule), 'week');
  }
  const quarter = groupsOf(text, QUARTERS);
  if (quarter) return inStep(monthStart(quarter.year, Number(quarter.quarter) * 3 - 2), 'quarter');
  const month = groupsOf(text, MONTHS);
  if (month) return inStep(monthStart(month.year ?? `20${month.short}`, month.month), 'month');
  const day = readDay(text, rules) ?? readDay(RANGE.exec(text)?.[1] ?? '', rules);
  return day === undefined ? undefined : { day };
}

function readDay(text: string, { order = currentCity().dateOrder, named, instants }: PeriodRules): string | undefined {
  if (!named && /^[\d.,]+$/.test(text) && !/^\d+\.\d+\.\d+$/.test(text)) return undefined;
  const own = orderOf(text);
  const serial = isSerial(text) ? fromSerial(Number(text.replace(',', '.'))) : undefined;
  const plain = serial ?? inOrder(text, own === 'dmy' || own === 'mdy' ? own : order);
  if (!instants) return writtenDay(plain);
  const time = parseTime(plain);
  return time ? calendarDay(plain, time) : undefined;
}

const SEASON = /^((?:19|20)\d\d)[-–/](?:\d\d)?(\d\d)$/;

/** Whether a cell is a year, or a season such as 2025-26. */
export function isYearOrSeason(cell: string): boolean {
  const [, first, last] = SEASON.exec(cell) ?? [];
  return /^(19|2[01])\d\d(\.0)?$/.test(cell) || (Number(first) + 1) % 100 === Number(last);
}

/** Writes a week, month or quarter of a year or a season for `readPeriod`. A season begins in week 40, or in July. */
export function periodIn(yearOrSeason: string, unit: 'week' | 'month' | 'quarter', part: string): string {
  const number = unit === 'month' ? part : part.replace(/^\D+/, '');
  const first = SEASON.exec(yearOrSeason)?.[1];
  const month = Number(monthStart(first, number)?.slice(5, 7));
  const isLater = unit === 'week' ? Number(number) < 40 : unit === 'month' ? month < 7 : Number(number) < 3;
  const year = first === undefined ? yearOrSeason : Number(first) + Number(isLater);
  return `${year}${{ week: ' week ', month: '-', quarter: ' q' }[unit]}${number}`;
}
