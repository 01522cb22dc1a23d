import type { Series } from '../series.ts';

/** The minimum number of observed steps for a fit: four of each weekday, or half a year of weeks. */
export const MIN_HISTORY = { days: 28, weeks: 26 } as const;

export function stepsNeeded({ stepDays }: Series): number {
  return stepDays === 1 ? MIN_HISTORY.days : MIN_HISTORY.weeks;
}

export function observedCounts({ counts }: Series): number[] {
  return counts.filter((count) => count !== null);
}
