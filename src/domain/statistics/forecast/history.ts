import type { Series, StepDays } from '../series.ts';

export const FORECAST_METHODS = ['ensemble', 'prophet'] as const;
export type ForecastMethod = (typeof FORECAST_METHODS)[number];

/** The observed steps needed for a fit, by step length: four of each weekday, half a year of weeks, a year of months. */
const MIN_HISTORY: Record<StepDays, number> = { 1: 28, 7: 26, 14: 13, 30: 12, 91: 8, 365: 6 };

export function stepsNeeded({ stepDays }: Pick<Series, 'stepDays'>): number {
  return MIN_HISTORY[stepDays];
}

export function observedCounts({ counts }: Series): number[] {
  return counts.filter((count) => count !== null);
}

/** Four weeks, or three steps if they are months or longer. */
export function usualStepsAhead({ stepDays }: Pick<Series, 'stepDays'>): number {
  return stepDays > 28 ? 3 : 28 / stepDays;
}
