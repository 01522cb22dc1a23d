import { episodesOf } from '../../domain/statistics/episodes.ts';
import { addDays, dayAt, STEP_DAYS } from '../../domain/statistics/series.ts';
import type { Transaction } from '../../platform/postgres/database.ts';
import { importedRecordIds, seriesRecordIds } from '../series/index.ts';
import type { Found } from './alerts.ts';
import { KIND_NAMES } from './alerts.ts';
import type { EvaluatedSeries } from './evaluate.ts';
import { alertsOnSingleReport } from './evaluate.ts';
import type { Finding } from './queries.ts';

const MAX_EVIDENCE = 1000;

export function risesIn(tx: Transaction, series: EvaluatedSeries, idPrefix?: string): Found[] {
  const { id, kind, subject, borough, label, counts, settings } = series;
  const single = alertsOnSingleReport(series);
  // In an outbreak of a rare disease, where any case would alert, a day without one is not a return to normal.
  const isLull = (index: number): boolean =>
    !single && settings.method === 'seasonal' && counts[index] === 0 && series.thresholds[index] === 0;
  const steps = counts.map((count, index) => ({
    count: isLull(index) ? null : count,
    alert: series.alerts[index] ?? false,
  }));
  // Percentages can't be summed, so an alert on a rate reports the value of its last step.
  return episodesOf(steps, series.stepDays).map(({ first, last }) => {
    const sum = (values: (number | null)[]): number | null => {
      if (series.is_rate) return values[last] ?? null;
      const known = values
        .slice(first, last + 1)
        .filter((value, index) => value !== null && counts[first + index] !== null);
      return known.length > 0 ? Number(known.reduce((a: number, b) => a + (b ?? 0), 0).toFixed(3)) : null;
    };
    const where = kind === 'official' ? '' : ` in ${borough?.replace('Bronx', 'the Bronx') ?? 'the city'}`;
    const finding: Finding = {
      ...{ type: 'rise', series: id, kind, subject, borough },
      title: series.data_set ? `${label}: rise` : `${label}: ${single ? '' : 'rise in '}${KIND_NAMES[kind]}${where}`,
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
