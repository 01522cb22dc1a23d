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
    .filter((week) => excess(week) > 1)
    .sort((a, b) => excess(b) - excess(a));
}

function lastWeek({ id, kind, subject, label, points }: SeriesWindow, until: string): RisingSeries {
  const sum = (weeksAgo: number, field: 'count' | 'expected'): number | null => {
    const last = addDays(until, -7 * weeksAgo);
    const days = points.filter(({ day, count }) => count !== null && day <= last && day > addDays(last, -7));
    if (days.length === 0 || days.some((point) => point[field] === null)) return null;
    return Number(days.reduce((total, point) => total + (point[field] ?? 0), 0).toFixed(2));
  };
  const recent = points.map(({ count }) => count);
  return {
    series: id,
    kind,
    subject,
    label,
    count: sum(0, 'count') ?? 0,
    expected: sum(0, 'expected'),
    previous: sum(1, 'count'),
    recent,
  };
}

/**
 * Roughly in standard deviations. The squared term stops a large series from ranking first on a small relative change.
 */
function excess({ count, expected, previous }: RisingSeries): number {
  const usual = expected ?? previous;
  return usual === null ? 0 : (count - usual) / Math.sqrt(1 + usual + (0.1 * usual) ** 2);
}
