import { addDays, daysBetween } from '../../statistics/series.ts';
import { lengthOf, type Span } from './signal.ts';

/** The counts in a circle, oldest first. A day on which the whole city had no case may be absent. */
export type DailyCounts = { day: string; count: number }[];

const USUAL_DAYS = 42;
/** The days just before a cluster may hold its start. */
const GUARD_DAYS = 7;

/** The mean count of a day in the six weeks before a day, or in as much of them as has data. */
export function usualBefore(days: DailyCounts, end: string): number {
  const before = days.filter(({ day }) => day < end && day >= addDays(end, -USUAL_DAYS));
  return before[0] ? before.reduce((sum, { count }) => sum + count, 0) / daysBetween(before[0].day, end) : 0;
}

/**
 * Widens a cluster's days to the unusual ones on either side, across gaps of one step. With a `step` of seven, each count is
 * that of the week that starts on its day.
 */
export function unusualRun(days: DailyCounts, found: Span, step = 1): Span & { observed: number; expected: number } {
  const inside = step > 1 ? days.filter(({ day }) => day >= found.first_day && day <= found.last_day) : [];
  const span = { first_day: inside[0]?.day ?? found.first_day, last_day: inside.at(-1)?.day ?? found.last_day };
  const usual = step * usualBefore(days, addDays(span.first_day, -GUARD_DAYS));
  const unusual = new Set(
    days.filter(({ count }) => count > Math.max(1, usual + 2 * Math.sqrt(usual))).map(({ day }) => day),
  );
  const widened = (day: string, direction: number): string => {
    const next = [1, 2].map((steps) => addDays(day, direction * steps * step)).find((each) => unusual.has(each));
    return next ? widened(next, direction) : day;
  };
  const run = { first_day: widened(span.first_day, -1), last_day: widened(span.last_day, 1) };
  const observed = days.reduce(
    (sum, { day, count }) => sum + (day >= run.first_day && day <= run.last_day ? count : 0),
    0,
  );
  return { ...run, observed, expected: usualBefore(days, run.first_day) * (lengthOf(run) + step - 1) };
}
