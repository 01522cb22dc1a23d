export const DAY_MS = 86_400_000;

/** The nominal length of each step. Months, quarters and years follow the calendar. Irregular samples are on a daily grid. */
export const STEP_DAYS = { day: 1, irregular: 1, week: 7, fortnight: 14, month: 30, quarter: 91, year: 365 } as const;
export type Step = keyof typeof STEP_DAYS;
export type StepDays = (typeof STEP_DAYS)[Step];

const STEP_MONTHS: Partial<Record<number, number>> = { 30: 1, 91: 3, 365: 12 };

/** Evenly spaced counts. Null means that nothing was collected in that step, which differs from zero. */
export interface Series {
  /** The first step's day, as YYYY-MM-DD. */
  start: string;
  stepDays: StepDays;
  counts: (number | null)[];
}

type Grid = Pick<Series, 'start' | 'stepDays'>;

/** A year is 52 whole weeks, so that a day is compared with the same day of the week. */
export function stepsInYear(stepDays: number): number {
  return Math.round(364 / stepDays);
}

/** A week of daily steps, or else one step. */
export function stepsInWeek(stepDays: number): number {
  return stepDays === 1 ? 7 : 1;
}

/** Days are calendar dates, so daylight saving changes have no effect. */
export function addDays(day: string, days: number): string {
  return new Date(Date.parse(day) + days * DAY_MS).toISOString().slice(0, 10);
}

export function earlier(day: string, other?: string): string {
  return other !== undefined && other < day ? other : day;
}

export function daysBetween(from: string, to: string): number {
  return Math.round((Date.parse(to) - Date.parse(from)) / DAY_MS);
}

function monthNumber(day: string): number {
  return Number(day.slice(0, 4)) * 12 + Number(day.slice(5, 7)) - 1;
}

function isMonthEnd(day: string): boolean {
  return addDays(day, 1).endsWith('-01');
}

/** The last day of a month gives the last day of the other month. */
function addMonths(day: string, months: number): string {
  const last = new Date(Date.UTC(Number(day.slice(0, 4)), Number(day.slice(5, 7)) + months, 0))
    .toISOString()
    .slice(0, 10);
  return isMonthEnd(day) || day.slice(8) > last.slice(8) ? last : last.slice(0, 8) + day.slice(8);
}

export function dayAt({ start, stepDays }: Grid, index: number): string {
  const months = STEP_MONTHS[stepDays];
  return months ? addMonths(start, index * months) : addDays(start, index * stepDays);
}

/** The nearest step to a day. */
export function indexAt({ start, stepDays }: Grid, day: string): number {
  const months = STEP_MONTHS[stepDays];
  return Math.round(months ? (monthNumber(day) - monthNumber(start)) / months : daysBetween(start, day) / stepDays);
}

/** The last step that is dated on or before a day. Negative if there is none. */
export function lastIndexUpTo(grid: Grid, day: string): number {
  const nearest = indexAt(grid, day);
  return dayAt(grid, nearest) > day ? nearest - 1 : nearest;
}

/**
 * The last step that holds nothing from after a day. A week dated on a Sunday or a Monday is taken to start then. A step
 * that is still in progress `today` counts, since it is the same on each of its days.
 */
export function lastIndexKnown(grid: Grid, day: string, today: string): number {
  const index = lastIndexUpTo(grid, day);
  const isDatedByStart =
    grid.stepDays > STEP_DAYS.fortnight || (grid.stepDays > 1 && new Date(grid.start).getUTCDay() <= 1);
  const end = addDays(dayAt(grid, index + 1), -1);
  return isDatedByStart && end > day && end < today ? index - 1 : index;
}

/** Builds a series from a non-empty map, in which absent days are missing. */
export function seriesOf(days: Map<string, number | null>, step?: Step): Series {
  const sorted = [...days.keys()].sort();
  const grid = { start: sorted[0] ?? '', stepDays: STEP_DAYS[step ?? stepOf(sorted)] };
  const counts: Series['counts'] = Array(indexAt(grid, sorted.at(-1) ?? grid.start) + 1).fill(null);
  for (const [day, count] of days) counts[indexAt(grid, day)] = count;
  return { ...grid, counts };
}

/** The step that distinct, sorted days are on. Some steps may be absent. */
export function stepOf(days: string[]): Step {
  const [start] = days;
  if (start === undefined || days.length < 2) return 'day';
  const gapsIn = (numbers: number[]): number[] =>
    numbers.slice(1).map((next, index) => next - (numbers[index] ?? next));
  const offsets = days.map((day) => daysBetween(start, day));
  const gaps = gapsIn(offsets);
  const isMostly = (test: (gap: number) => boolean): boolean => gaps.filter(test).length * 2 > gaps.length;
  if (isMostly((gap) => gap === 1)) return 'day';

  const months = gapsIn(days.map(monthNumber));
  const latestInMonth = days.reduce((latest, day) => Math.max(latest, Number(day.slice(8))), 0);
  const onOneDayOfMonth =
    months.every((gap) => gap > 0) && days.every((day) => Number(day.slice(8)) === latestInMonth || isMonthEnd(day));
  const onceAMonth = gaps.length >= 5 && months.every((gap) => gap > 0) && isMostly((gap) => gap >= 28 && gap <= 35);
  if (onOneDayOfMonth || onceAMonth) {
    if (months.every((gap) => gap % 12 === 0)) return 'year';
    return months.every((gap) => gap % 3 === 0) ? 'quarter' : 'month';
  }
  if (gaps.length > 1 && gaps.every((gap) => gap % 14 === 0)) return 'fortnight';
  const weeks = gapsIn(offsets.map((offset) => Math.round(offset / 7)));
  const weekly = gaps.every((gap) => gap >= 4) && weeks.every((gap) => gap > 0) && isMostly((gap) => gap % 7 === 0);
  return weekly ? 'week' : 'irregular';
}

/** The first day of the period that a date stands for. `atEnd` says that the date is the period's last day. */
export function periodStart(day: string, step: Step, atEnd = false): string {
  const months = STEP_MONTHS[STEP_DAYS[step]];
  if (!months) return atEnd ? addDays(day, 1 - STEP_DAYS[step]) : day;
  return addMonths(`${day.slice(0, 8)}01`, atEnd || isMonthEnd(day) ? 1 - months : 0);
}

/** Whether the last step is known to be still in progress. A week may be dated by its last day, so an earlier date says nothing. */
export function isUnfinished(series: Series, today: string): boolean {
  const last = dayAt(series, series.counts.length - 1);
  if (series.stepDays <= STEP_DAYS.fortnight) return last >= today;
  const step =
    series.stepDays === STEP_DAYS.month ? 'month' : series.stepDays === STEP_DAYS.quarter ? 'quarter' : 'year';
  return dayAt({ ...series, start: periodStart(last, step) }, 1) > today;
}
