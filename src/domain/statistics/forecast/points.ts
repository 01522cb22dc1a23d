import { dayAt, type Series } from '../series.ts';
import { observedCounts } from './history.ts';
import { NORMAL, type Quantiles, quantilesOf, rounded } from './quantiles.ts';

export interface ForecastPoint {
  day: string;
  /** Null for a missing or future step. */
  observed: number | null;
  trend: number;
  forecast: number;
  lower: number;
  upper: number;
  /** The observed count is outside the interval, on either side. */
  breakout: boolean;
  /** Only for a future step. */
  quantiles: Quantiles | null;
}

/** What Prophet fitted, in the units of the counts. */
export interface Fit {
  /** The trend, and the trend plus seasonality, for every past and future step. */
  steps: { trend: number; forecast: number }[];
  /** The standard deviation of a count around its forecast. */
  noise: number;
  /** The trend's change of slope at each changepoint, per length of the history. */
  slopeChanges: number[];
}

export function forecastPoints(series: Series, fit: Fit): ForecastPoint[] {
  const floor = observedCounts(series).some((count) => count < 0) ? -Infinity : 0;
  const first = series.counts.findIndex((count) => count !== null);
  const last = series.counts.findLastIndex((count) => count !== null);
  const shown = (value: number): number => Math.max(floor, rounded(value));
  return fit.steps.map(({ trend, forecast }, index) => {
    const spread = deviation(fit, Math.max(0, index - last) / (last - first));
    const margin = NORMAL[3] * spread;
    const observed = series.counts[index] ?? null;
    const lower = shown(forecast - margin);
    const upper = shown(forecast + margin);
    const breakout = observed !== null && (rounded(observed) < lower || rounded(observed) > upper);
    return {
      day: dayAt(series, index),
      observed,
      trend: shown(trend),
      forecast: shown(forecast),
      lower,
      upper,
      breakout,
      quantiles: index < series.counts.length ? null : quantilesOf(NORMAL, (units) => shown(forecast + units * spread)),
    };
  });
}

/**
 * Prophet simulates futures in which the slope changes as often as in the history, by Laplace steps of the same mean
 * size, and adds noise. This is the standard deviation of those simulations, in closed form so that every run gives the
 * same interval. `ahead` is the horizon as a multiple of the history's length.
 */
function deviation({ noise, slopeChanges }: Fit, ahead: number): number {
  const changes = slopeChanges.length;
  const meanSize = slopeChanges.reduce((sum, change) => sum + Math.abs(change) / changes, 0);
  return Math.sqrt(noise ** 2 + (changes * 2 * meanSize ** 2 * ahead ** 3) / 3);
}
