import { TocsinError } from '../../domain/errors.ts';
import { usualStepsAhead } from '../../domain/statistics/forecast/history.ts';
import { dayAt, type Series } from '../../domain/statistics/series.ts';
import type { Context } from '../../platform/context.ts';
import { replaceNotices } from '../notices/index.ts';
import { getSeries } from '../series/index.ts';
import { forecastSeries } from './prophet.ts';
import { saveForecast, seriesToForecast } from './queries.ts';

/** A fit uses three years, or this many steps if that is longer. */
const HISTORY_DAYS = 3 * 365;
const HISTORY_STEPS = 48;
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
    const series = recentHistory(stored);
    const total = series.counts.reduce((sum: number, count) => sum + (count ?? 0), 0);
    const enough = stored.kind === 'official' || total >= MIN_TOTAL;
    const failures: string[] = [];
    const skipSeries = (error: unknown): null => {
      if (!(error instanceof TocsinError)) throw error;
      failures.push(`${id} has no forecast: ${error.message}`);
      return null;
    };
    const points = enough ? await forecastSeries(series, usualStepsAhead(series)).catch(skipSeries) : null;
    await saveForecast(db, stored, points ?? []);
    for (const message of await replaceNotices(db, `series/${id}`, 'warning', failures)) report(message);
    if (points) forecast++;
  }
  return { forecast };
}

function recentHistory(series: Series): Series {
  const { counts, stepDays } = series;
  let first = counts.length - 1;
  for (
    let index = first;
    index >= 0 && (counts.length - index) * stepDays <= Math.max(HISTORY_DAYS, HISTORY_STEPS * stepDays);
    index--
  ) {
    if ((first - index) * stepDays > Math.max(LONGEST_GAP_DAYS, 3 * stepDays)) break;
    if (counts[index] !== null) first = index;
  }
  return { start: dayAt(series, first), stepDays, counts: counts.slice(first) };
}
