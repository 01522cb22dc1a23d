// New detection rules find other alerts in the same counts. That is no news, and must not undo an analyst's work.
import { dayAt, indexAt } from '../../domain/statistics/series.ts';
import type { StoredSeries } from '../series/index.ts';
import { DETECTION_REVISION, type EvaluatedSeries } from './evaluate.ts';
import type { Alert } from './queries.ts';

/** The last day that older rules had evaluated, if it was they that stored the series. */
export function lastDayUnderOlderRules(before?: StoredSeries): string | undefined {
  return before && before.settings.revision !== DETECTION_REVISION
    ? dayAt(before, before.counts.length - 1)
    : undefined;
}

/** Whether older rules raised an alert, and nothing else has changed: neither its settings, nor its counts for the lower. */
export function differsOnlyByRules(alert: Alert, series: EvaluatedSeries): boolean {
  const { revision, sensitivity } = alert.settings;
  if (revision === DETECTION_REVISION || sensitivity !== series.settings.sensitivity) return false;
  const [first, last] = [indexAt(series, alert.first_day), indexAt(series, alert.last_day)];
  const observed = series.counts
    .slice(Math.max(0, first), Math.max(0, last + 1))
    .reduce((sum: number, count) => sum + (count ?? 0), 0);
  return alert.method === series.settings.method && observed >= alert.observed - 0.001;
}
