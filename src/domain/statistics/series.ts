const DAY_MS = 86_400_000;

/** Evenly spaced counts. Null means that nothing was collected in that step, which differs from zero. */
export interface Series {
  /** The first step's day, as YYYY-MM-DD. */
  start: string;
  stepDays: 1 | 7;
  counts: (number | null)[];
}

/** Days are calendar dates, so daylight saving changes have no effect. */
export function addDays(day: string, days: number): string {
  return new Date(Date.parse(day) + days * DAY_MS).toISOString().slice(0, 10);
}

export function daysBetween(from: string, to: string): number {
  return Math.round((Date.parse(to) - Date.parse(from)) / DAY_MS);
}

export function dayAt({ start, stepDays }: Series, index: number): string {
  return addDays(start, index * stepDays);
}

/**
 * Builds a series from a non-empty map, in which absent days are missing. Without `step`, the series is weekly if most
 * of its days are whole weeks apart.
 */
export function seriesOf(days: Map<string, number | null>, step?: 1 | 7): Series {
  const sorted = [...days.keys()].sort();
  const start = sorted[0] ?? '';
  const gaps = sorted.slice(1).map((day, index) => daysBetween(sorted[index] ?? day, day));
  const weekly =
    gaps.length > 0 && gaps.every((gap) => gap >= 4) && gaps.filter((gap) => gap % 7 === 0).length * 2 > gaps.length;
  const stepDays = step ?? (weekly ? 7 : 1);
  const indexOf = (day: string): number => Math.round(daysBetween(start, day) / stepDays);
  const counts: Series['counts'] = Array(indexOf(sorted.at(-1) ?? start) + 1).fill(null);
  for (const [day, count] of days) counts[indexOf(day)] = count;
  return { start, stepDays, counts };
}
