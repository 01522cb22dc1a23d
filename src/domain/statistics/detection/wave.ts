// The test for a wave that grows too smoothly for any one step to stand out: this week against the weeks before the
// growth, and against this time of year in earlier years.
import { stepsInWeek, stepsInYear } from '../series.ts';
import { median, type RunningTotals } from '../totals.ts';

const YEARS = 5;
/** A season counts as on time if it is at most this many days earlier than usual. */
const EARLY_DAYS = 21;
/** The level before the growth is the mean of these weeks, counting back from this one. */
const BEFORE_WEEKS = [3, 7] as const;

/** A wave is this many times the level before it. */
const RISE = 2;
/** "Well above" an expected count, or what earlier years had, is this many times as much. */
export const WELL_ABOVE = 1.5;
/** The last week must have been this far above the level before, and this week must be this far above the last. */
const EARLIER_RISE = 1.2;
const GROWTH = 1.1;

interface Wave {
  /** The mean count of a step, had there been no wave. */
  usual: number;
  /** The count above which this step makes its week a wave. */
  threshold: number;
}

/** For daily and weekly series. Undefined unless the last week grew. */
export function waveLimit(
  totals: RunningTotals,
  index: number,
  stepDays: number,
  unit: number,
  z: number,
): Wave | undefined {
  const week = 7 / stepDays;
  if (!Number.isInteger(week)) return undefined;
  const meanOf = (latest: number, earliest = latest + 1): number | undefined =>
    totals.rate(index + 1 - earliest * week, index + 1 - latest * week);
  const [last, earlier, before] = [meanOf(1), meanOf(2), meanOf(...BEFORE_WEEKS)];
  if (
    last === undefined ||
    earlier === undefined ||
    before === undefined ||
    last <= Math.max(earlier, EARLIER_RISE * before)
  )
    return undefined;

  const seasonal = usualHigh(totals, index, stepDays);
  const start = index + 1 - week;
  const steps = totals.exposure(start, index) + 1;
  const margin = z * Math.sqrt(((Math.max(before, seasonal) + unit) * noise(meanOf, unit / week)) / (steps / week));
  const mean = Math.max(RISE * before + margin, WELL_ABOVE * seasonal + margin, GROWTH * last);
  return { usual: Math.max(before, seasonal), threshold: mean * steps - totals.cases(start, index) };
}

/** The variance-to-mean ratio of the weekly means before the growth, from how far each is from its two neighbours. */
function noise(meanOf: (weeksAgo: number) => number | undefined, least: number): number {
  const roots = Array.from({ length: 26 }, (_, at) => meanOf(2 + at))
    .filter((mean) => mean !== undefined)
    .map(Math.sqrt);
  const squares = roots.slice(2).map((root, at) => (root - 2 * (roots[at + 1] ?? 0) + (roots[at] ?? 0)) ** 2 / 1.5);
  const measured = squares.reduce((sum, square) => sum + square, 0) / (squares.length || 1);
  return Math.max(least, measured) * (1 + 4 / (squares.length + 1));
}

/** The highest weekly mean around this time of year, in the median earlier year. Zero if there is none. */
export function usualHigh(totals: RunningTotals, index: number, stepDays: number): number {
  const [week, year] = [stepsInWeek(stepDays), stepsInYear(stepDays)];
  const reach = Math.floor(EARLY_DAYS / stepDays);
  const highs: number[] = [];
  for (let then = index + 1 - year; then > 0 && highs.length < YEARS; then -= year) {
    let high = -1;
    for (let end = then - reach; end <= then + reach; end += week)
      high = Math.max(high, totals.rate(end - week, end) ?? -1);
    if (high >= 0) highs.push(high);
  }
  return highs.length > 0 ? median(highs) : 0;
}
