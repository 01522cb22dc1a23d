import { ensembleForecast } from '../../domain/statistics/forecast/ensemble.ts';
import { type ForecastMethod, observedCounts, stepsNeeded } from '../../domain/statistics/forecast/history.ts';
import type { Quantiles } from '../../domain/statistics/forecast/quantiles.ts';
import type { Series } from '../../domain/statistics/series.ts';
import { forecastSeries } from './prophet.ts';

/** The quantiles of each step after the series' last, or null with too little history. */
export async function forecastAhead(
  series: Series,
  steps: number,
  method: ForecastMethod,
): Promise<Quantiles[] | null> {
  if (observedCounts(series).length < stepsNeeded(series)) return null;
  if (method === 'ensemble') return ensembleForecast(series, steps);
  return (await forecastSeries(series, steps))?.flatMap(({ quantiles }) => quantiles ?? []) ?? null;
}
