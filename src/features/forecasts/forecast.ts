import { TocsinError } from '../../domain/errors.ts';
import { ensembleForecast } from '../../domain/statistics/forecast/ensemble.ts';
import { usualStepsAhead } from '../../domain/statistics/forecast/history.ts';
import { withInterval } from '../../domain/statistics/forecast/quantiles.ts';
import { dayAt, type Series } from '../../domain/statistics/series.ts';
import type { Context } from '../../platform/context.ts';
import { replaceNotices } from '../notices/index.ts';
import { getSeries } from '../series/index.ts';
import { type ForecastPoint, forecastSeries } from './prophet.ts';
import { saveForecast, seriesToForecast } from './queries.ts';

/** Prophet's fit uses three years, or this many steps if that is longer. */
const HISTORY_DAYS = 3 * 365;
const HISTORY_STEPS = 48;
/** The ensemble compares this year with up to five earlier ones. */
const ENSEMBLE_HISTORY_DAYS = 8 * 365;
/** A trend can't be fitted across a longer gap in the data. */
const LONGEST_GAP_DAYS = 60;
/** With fewer events than this, every event would be a breakout. */
const MIN_TOTAL = 30;

/** Forecasts each series that has changed and has enough history. It can be stopped and run again. */
export async function forecastAll({ db, report }: Context): Promise<{ forecast: number }> {
  let forecast = 0;
  for (const id of await seriesToForecast(db)) {
    const stored = await getSeries(db, id);
    if (!stored) continue;
    const series = recentHistory(stored, HISTORY_DAYS);
    const total = series.counts.reduce((sum: number, count) => sum + (count ?? 0), 0);
    const enough = stored.kind === 'official' || total >= MIN_TOTAL;
    const failures: string[] = [];
    const skipSeries = (error: unknown): null => {
      if (!(error instanceof TocsinError)) throw error;
      failures.push(`${id} has no forecast: ${error.message}`);
      return null;
    };
    const points = enough ? await pointsFor(stored, series).catch(skipSeries) : null;
    await saveForecast(db, stored, points ?? []);
    for (const message of await replaceNotices(db, `series/${id}`, 'warning', failures)) report(message);
    if (points) forecast++;
  }
  return { forecast };
}

/** Past steps and their breakouts come from Prophet, and future steps from the ensemble. */
async function pointsFor(whole: Series, recent: Series): Promise<ForecastPoint[] | null> {
  const steps = usualStepsAhead(recent);
  const points = await forecastSeries(recent, steps);
  if (!points) return null;
  const ahead = ensembleForecast(recentHistory(whole, ENSEMBLE_HISTORY_DAYS), steps);
  return points.map((point, index) => {
    const quantiles = ahead[index - recent.counts.length];
    return quantiles ? { ...point, ...withInterval(quantiles) } : point;
  });
}

function recentHistory(series: Series, days: number): Series {
  const { counts, stepDays } = series;
  let first = counts.length - 1;
  for (
    let index = first;
    index >= 0 && (counts.length - index) * stepDays <= Math.max(days, HISTORY_STEPS * stepDays);
    index--
  ) {
    if ((first - index) * stepDays > Math.max(LONGEST_GAP_DAYS, 3 * stepDays)) break;
    if (counts[index] !== null) first = index;
  }
  return { start: dayAt(series, first), stepDays, counts: counts.slice(first) };
}
