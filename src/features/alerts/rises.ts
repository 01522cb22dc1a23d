import { divisionInWords, divisionOf } from '../../domain/city/divisions.ts';
import { episodesOf } from '../../domain/statistics/episodes.ts';
import { addDays, dayAt, STEP_DAYS } from '../../domain/statistics/series.ts';
import { shortName } from '../../domain/statistics/series-names.ts';
import type { Transaction } from '../../platform/postgres/database.ts';
import { importedRecordIds, seriesRecordIds } from '../series/index.ts';
import type { Found } from './alerts.ts';
import { kindInWords } from './alerts.ts';
import type { EvaluatedSeries } from './evaluate.ts';
import { alertsOnSingleReport } from './evaluate.ts';
import type { Finding } from './queries.ts';

const MAX_EVIDENCE = 1000;

/** The first and last step of each alert. */
export function riseSteps(series: EvaluatedSeries): { first: number; last: number }[] {
  const { counts, thresholds, alerts, settings } = series;
  // In an outbreak of a rare disease, where any case would alert, a day without one is not a return to normal.
  const hasLulls = settings.method === 'seasonal' && !alertsOnSingleReport(series);
  const steps = counts.map((count, index) => ({
    count: hasLulls && count === 0 && thresholds[index] === 0 ? null : count,
    alert: alerts[index] ?? false,
  }));
  return episodesOf(steps, series.stepDays);
}

/** The sum of the values of the steps that have a count. Percentages can't be summed, so a rate gives its last value. */
export function sumOver(
  { counts, is_rate }: EvaluatedSeries,
  values: (number | null)[],
  first: number,
  last: number,
): number | null {
  if (is_rate) return values[last] ?? null;
  const known = values
    .slice(first, last + 1)
    .filter((value, index) => value !== null && counts[first + index] !== null);
  return known.length > 0 ? Number(known.reduce((a: number, b) => a + (b ?? 0), 0).toFixed(3)) : null;
}

export function risesIn(tx: Transaction, series: EvaluatedSeries, idPrefix?: string): Found[] {
  const { id, kind, subject, borough, neighborhood, counts, settings } = series;
  const label = kind === 'official' ? shortName(series.label) : series.label;
  const single = alertsOnSingleReport(series);
  return riseSteps(series).map(({ first, last }) => {
    const sum = (values: (number | null)[]): number | null => sumOver(series, values, first, last);
    const where = kind === 'official' ? '' : ` in ${divisionInWords(divisionOf(series))}`;
    const finding: Finding = {
      ...{ type: 'rise', series: id, kind, subject, borough, neighborhood },
      title: series.data_set ? `${label}: rise` : `${label}: ${single ? '' : 'rise in '}${kindInWords(kind)}${where}`,
      first_day: dayAt(series, first),
      last_day: dayAt(series, last),
      observed: sum(counts) ?? 0,
      expected: sum(series.expected),
      threshold: sum(series.thresholds),
      method: single ? 'single-report' : settings.method,
      settings: {
        sensitivity: settings.sensitivity,
        alpha: settings.alpha,
        revision: settings.revision,
        step_days: series.stepDays,
        ...(series.is_rate && { rate: true }),
      },
      cluster: null,
    };
    // A week's value may be dated a few days off its step, and a month's on any of its days.
    const half = series.stepDays >> 1;
    const days: [string, string] =
      series.stepDays > STEP_DAYS.fortnight
        ? [finding.first_day, addDays(dayAt(series, last + 1), -1)]
        : [addDays(finding.first_day, -half), addDays(finding.last_day, half)];
    const recordIds = (): Promise<string[]> =>
      idPrefix ? importedRecordIds(tx, idPrefix, days, MAX_EVIDENCE) : seriesRecordIds(tx, series, days, MAX_EVIDENCE);
    return { finding, recordIds };
  });
}
