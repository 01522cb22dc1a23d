import { addDays } from './format.ts';
import type { Alert } from './types.ts';

const KIND_ORDER: Alert['kind'][] = ['personal', 'complaints', 'official', 'discussion', 'watchlist'];

/** Official counts are published weeks late, so alerts on them stay current for longer. */
export function isCurrent(alert: Alert, today: string): boolean {
  // The last day of an alert on a month or a quarter is that period's first day.
  const step = Number(alert.settings.step_days ?? 1);
  return alert.last_day > addDays(today, (alert.kind === 'official' ? -21 : -7) - (step > 7 ? step : 0));
}

/** Current alerts first: clusters, then by kind of evidence, then by excess. Ended alerts follow, newest first. */
export function byUrgency(alerts: Alert[], today: string): Alert[] {
  const rank = (alert: Alert): number => KIND_ORDER.indexOf(alert.kind) + (alert.cluster ? 0 : KIND_ORDER.length);
  const excess = ({ observed, expected }: Alert): number =>
    (observed - (expected ?? 0)) / Math.sqrt((expected ?? 0) + 1);
  return alerts.toSorted(
    (one, other) =>
      Number(isCurrent(other, today)) - Number(isCurrent(one, today)) ||
      (isCurrent(one, today) ? 0 : other.last_day.localeCompare(one.last_day)) ||
      rank(one) - rank(other) ||
      excess(other) - excess(one),
  );
}
