import { addDays } from '../../domain/statistics/series.ts';
import type { Queryable } from '../../platform/postgres/database.ts';
import type { SeriesWindow } from './windows.ts';
import { seriesWindows } from './windows.ts';

export interface RisingSeries extends Pick<SeriesWindow, 'kind' | 'subject' | 'label'> {
  series: string;
  count: number;
  expected: number | null;
  previous: number | null;
  recent: (number | null)[];
}

/** The series whose last week is above what was expected, the furthest above first. */
export async function risingSeries(db: Queryable, until: string, borough?: string): Promise<RisingSeries[]> {
  const windows = await seriesWindows(db, { borough, since: addDays(until, -27), until, ahead: false });
  return windows
    .map((each) => lastWeek(each, until))
    .filter(({ excess }) => excess > 1)
    .sort((a, b) => b.excess - a.excess)
    .map(({ week }) => week);
}

function lastWeek(
  { id, kind, subject, label, points, is_rate }: SeriesWindow,
  until: string,
): { week: RisingSeries; excess: number } {
  const stepsOf = (weeksAgo: number): typeof points => {
    const last = addDays(until, -7 * weeksAgo);
    return points.filter(({ day, count }) => count !== null && day <= last && day > addDays(last, -7));
  };
  const sum = (steps: typeof points, field: 'count' | 'expected'): number | null => {
    if (steps.length === 0 || steps.some((point) => point[field] === null)) return null;
    const total = steps.reduce((sum, point) => sum + (point[field] ?? 0), 0);
    return Number((is_rate ? total / steps.length : total).toFixed(2));
  };
  const [latest, earlier] = [stepsOf(0), stepsOf(1)];
  const [count, expected, previous] = [sum(latest, 'count') ?? 0, sum(latest, 'expected'), sum(earlier, 'count')];
  const week = {
    series: id,
    kind,
    subject,
    label,
    count,
    expected,
    previous,
    recent: points.map((point) => point.count),
  };
  // The week before may have had missing days, which must not pass for a rise.
  const usual = expected ?? (previous === null ? null : previous * (is_rate ? 1 : latest.length / earlier.length));
  // Roughly in standard deviations. The last term stops a large series from ranking first for a small change.
  return { week, excess: usual === null ? 0 : (count - usual) / Math.sqrt(1 + usual + (0.1 * usual) ** 2) };
}
