// Ways in which a series is not what it seems.
import { addDays, daysBetween } from '../../statistics/series.ts';
import type { Points } from '../table.ts';

const MIN_DATES = 8;
const MIN_LIST_DATES = 3;
/** A mistyped year moves a date at least about this far from its neighbours. */
const STRAY_DAYS = 270;
/** A rare disease may have no case for years, so a line list keeps earlier dates that are nearer than this. */
const STRAY_LIST_DAYS = 3650;
const WEEKS_OF_CHANGE = 3;
const DAILY_STRETCH = 14;

/** The few sorted dates that are further from all the rest than the rest are long. */
export function strayDates(days: string[], today: string, isList: boolean): string[] {
  const future = days.filter((day) => daysBetween(today, day) > STRAY_DAYS);
  const rest = future.length * 2 < days.length ? days.slice(0, days.length - future.length) : days;
  const most =
    rest.length < (isList ? MIN_LIST_DATES : MIN_DATES)
      ? 0
      : Math.ceil(rest.length / 50) + (rest.length < MIN_DATES ? 0 : 1);
  const gap = (from: number, to: number): number => daysBetween(rest[from] ?? '', rest[to] ?? '');
  let [first, last] = [0, rest.length - 1];
  const span = 1.5 * gap(most, last - most);
  for (let count = 1; count <= most; count++) {
    if (gap(count - 1, count) > Math.max(span, isList ? STRAY_LIST_DAYS : STRAY_DAYS)) first = count;
    // A line list's latest case may be the first of an outbreak.
    const at = rest.length - count;
    if (!isList && gap(at - 1, at) > Math.max(span, STRAY_DAYS)) last = at - 1;
  }
  return [...days.slice(0, first), ...days.slice(last + 1)];
}

/** Whether the values keep growing and hardly ever fall. */
export function looksCumulative(points: Points): boolean {
  const values = [...points.values()].filter((value) => value !== null);
  const changes = values.slice(1).map((value, index) => value - (values[index] ?? value));
  const [rises, falls] = [changes.filter((change) => change > 0).length, changes.filter((change) => change < 0).length];
  // A percentage often rises for the first weeks of a season.
  return rises >= (values.every(Number.isInteger) ? 7 : 26) && falls <= rises / 15;
}

/**
 * Turns running totals into the change at each step. That is missing at the first step, where the total fell, and after
 * a gap, since the change then covers several steps.
 */
export function differences(
  points: Points,
  follows: (earlier: string, later: string) => boolean,
): { points: Points; lost: string[] } {
  const changes: Points = new Map();
  const lost: string[] = [];
  let before: [string, number] | undefined;
  for (const [day, total] of points) {
    const isKnown = total !== null && before !== undefined && follows(before[0], day) && total >= before[1];
    changes.set(day, isKnown ? Number((total - (before?.[1] ?? 0)).toPrecision(12)) : null);
    if (total === null) continue;
    if (before && !isKnown) lost.push(day);
    before = [day, total];
  }
  return { points: changes, lost };
}

/**
 * Finds a stretch in which a daily series was reported once a week: each week's total on one weekday, and zero or
 * nothing on the others. Returns the date of its first report.
 */
export function weeklyReportingFrom(points: Points): string | undefined {
  const reports = [...points].flatMap(([day, value]) => (value ? [{ day, value }] : []));
  const gapBefore = (index: number): number => daysBetween(reports[index - 1]?.day ?? '', reports[index]?.day ?? '');
  const meanOf = (from: number, to: number): number =>
    reports.slice(from, to).reduce((sum, { value }) => sum + value, 0) / (to - from);
  const dailyMean = (from: number): number => {
    const [first, last] = [reports[from], reports[from + DAILY_STRETCH - 1]];
    // Three weeks allow for a series that has no weekends.
    return first && last && daysBetween(first.day, last.day) <= 21 ? meanOf(from, from + DAILY_STRETCH) : Infinity;
  };
  for (let start = 0, end = 1; end <= reports.length; end++) {
    if (gapBefore(end) === 7) continue;
    if (end - start >= WEEKS_OF_CHANGE) {
      const daily = Math.min(dailyMean(start - DAILY_STRETCH), dailyMean(end));
      if (meanOf(start + 1, end) > 3 * daily)
        return reports[(reports[start]?.value ?? 0) > 3 * daily ? start : start + 1]?.day;
    }
    start = end;
  }
  return undefined;
}

/** Sums days into the weeks that end on the weekday of `weekEnd`, leaving out an unfinished last week. */
export function weeklySums(points: Points, weekEnd: string): Points {
  const last = [...points.keys()].at(-1) ?? '';
  const weeks: Points = new Map();
  for (const [day, value] of points) {
    const end = addDays(weekEnd, 7 * Math.ceil(daysBetween(weekEnd, day) / 7));
    const sum = weeks.get(end) ?? null;
    if (end <= last) weeks.set(end, value === null ? sum : value + (sum ?? 0));
  }
  return weeks;
}
