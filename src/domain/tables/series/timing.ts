// Gives each series its step, and makes its values comparable from one step to the next.
import { addDays, dayAt, indexAt, periodStart, STEP_DAYS, type Step, stepOf } from '../../statistics/series.ts';
import type { Layout } from '../columns/layout.ts';
import { isNamed } from '../columns/vocabulary.ts';
import { type PlaceCounts, type Reading, TableError, type TableSeries } from '../table.ts';
import { counted, Incidents, quoted } from '../wording.ts';
import { differences, looksCumulative, strayDates, weeklyReportingFrom, weeklySums } from './checks.ts';
import type { Tally } from './tally.ts';

/** A series with fewer dates than this has the step of its table. */
const MIN_OWN_DATES = 6;
const MAX_FILLED_POINTS = 5_000_000;

const inSeries = (count: number): string => (count > 1 ? ` (${counted(count, 'series', 'series')} in all)` : '');
const INCIDENTS = {
  cumulative: (count: number, first: string) =>
    `${first} looks cumulative${inSeries(count)}, so a rise would be missed. If its values are running totals, import or check it with --cumulative.`,
  lost: (count: number, first: string) =>
    `${counted(count, 'value')} read as missing, where the running total fell or follows a gap (the first on ${first}).`,
  weekly: (count: number, first: string) =>
    `the reporting of ${first} changes between daily and weekly${inSeries(count)}. It is read as weekly throughout, without any unfinished last week.`,
};

export type Untimed = Omit<TableSeries, 'step' | 'datedAtEnd'>;

export function timeSeries(all: Untimed[], tally: Tally, layout: Layout, reading: Reading): TableSeries[] {
  const days = usableDays(tally, layout, reading);
  const stated = statedStep(tally, layout, days);
  const shared = stated ?? (layout.isList ? 'day' : stepOf(days));
  const filled = layout.isList ? everyStep(days, shared, all.length) : undefined;
  const usable = new Set(days);
  const incidents = new Incidents<keyof typeof INCIDENTS>();
  const timed = all.flatMap((untimed) => {
    const own = filled ?? [...untimed.points.keys()].filter((day) => usable.has(day)).sort();
    if (own.length === 0) return [];
    const step = stated || filled ? shared : ownStep(own, shared, untimed.isRate);
    const points = new Map(own.map((day) => [day, untimed.points.has(day) ? (untimed.points.get(day) ?? null) : 0]));
    let series: TableSeries = { ...untimed, points, step, datedAtEnd: layout.dating.atEnd && !tally.steps.has(step) };
    if (reading.cumulative) series = fromRunningTotals(series, (day) => incidents.add('lost', day));
    else if (!filled && (isNamed(series.measure, 'cumulative') || looksCumulative(points)))
      incidents.add('cumulative', quoted(series.name));
    const changed = !filled && !series.isRate && STEP_DAYS[step] === 1 ? weeklyReportingFrom(series.points) : undefined;
    if (changed) incidents.add('weekly', `${quoted(series.name)}, around ${changed},`);
    return [changed ? byWeek(series, changed) : series];
  });
  for (const message of incidents.messages(INCIDENTS)) reading.report(message);
  return timed;
}

function usableDays({ lines }: Tally, { isList }: Layout, { today, report }: Reading): string[] {
  const days = [...lines.keys()].sort();
  const stray = strayDates(days, today, isList);
  // A patient's date of birth in the wrong column must not be shown.
  const named = stray.slice(0, 5).map((day) => `line ${lines.get(day)}${isList && day < today ? '' : ` (${day})`}`);
  if (stray.length > 0)
    report(
      `the rows of ${counted(stray.length, 'date')} far from all the others are left out: ${named.join(', ')}. Check the year.`,
    );
  return days.filter((day) => !stray.includes(day));
}

function statedStep({ steps }: Tally, { dating: { named } }: Layout, days: string[]): Step | undefined {
  if (steps.size > 1)
    throw new TableError('its date column mixes periods of different lengths, such as days and months. Keep one kind.');
  const [step] = steps;
  if (step || !named) return step;
  const spaced = stepOf(days);
  return days.length === 1 ||
    spaced === named ||
    (named === 'week' && spaced === 'fortnight' && days.length < MIN_OWN_DATES)
    ? named
    : undefined;
}

function ownStep(days: string[], shared: Step, isRate: boolean): Step {
  const own = stepOf(days);
  if (
    STEP_DAYS[own] >= STEP_DAYS.month &&
    shared !== 'day' &&
    STEP_DAYS[shared] < STEP_DAYS.month &&
    days.every((day) => day.endsWith('-01'))
  )
    return own;
  // Sparse counts are not irregular samples, and a few dates may be weekly by chance.
  return days.length < MIN_OWN_DATES || (own === 'irregular' && !(isRate && shared === 'day')) ? shared : own;
}

function everyStep(days: string[], step: Step, series: number): string[] {
  const grid = { start: days[0] ?? '', stepDays: STEP_DAYS[step] };
  const length = days.length > 0 ? indexAt(grid, days.at(-1) ?? '') + 1 : 0;
  if (length * series > MAX_FILLED_POINTS)
    throw new TableError(
      `it gives ${counted(series, 'series', 'series')} of ${counted(length, step)}, which is too many. Choose fewer columns with --by.`,
    );
  return [...new Set([...Array.from({ length }, (_, index) => dayAt(grid, index)), ...days])].sort();
}

function fromRunningTotals(series: TableSeries, onLost: (day: string) => void): TableSeries {
  const { step, casesOn } = series;
  const follows = (start: string, day: string): boolean =>
    step === 'irregular' || indexAt({ start, stepDays: STEP_DAYS[step] }, day) === 1;
  const { points, lost } = differences(series.points, follows);
  lost.forEach(onLost);
  const days = [...points.keys()];
  const previous = new Map(days.map((day, index) => [day, days[index - 1] ?? '']));
  const changeOn = (day: string): PlaceCounts => {
    const before = casesOn?.(previous.get(day) ?? '');
    const changes = [...(casesOn?.(day) ?? [])].map(
      ([place, total]) => [place, total - (before?.get(place) ?? 0)] as const,
    );
    return new Map(points.get(day) ? changes.filter(([, change]) => change > 0) : []);
  };
  return { ...series, points, casesOn: casesOn && changeOn };
}

function byWeek(series: TableSeries, weekEnd: string): TableSeries {
  const casesOn = (end: string): PlaceCounts => {
    const cases: PlaceCounts = new Map();
    for (let back = 0; back < 7; back++)
      for (const [place, count] of series.casesOn?.(addDays(end, -back)) ?? [])
        cases.set(place, (cases.get(place) ?? 0) + count);
    return cases;
  };
  return {
    ...series,
    points: weeklySums(series.points, weekEnd),
    step: 'week',
    datedAtEnd: true,
    casesOn: series.casesOn && casesOn,
  };
}

/** The first day of the period that one of a series' dates stands for. */
export function firstDayOf({ step, datedAtEnd }: TableSeries, day: string): string {
  return periodStart(day, step, datedAtEnd);
}
