// A situation's counts over time, for its own area.

import { divisionOf } from '../../../domain/city/divisions.ts';
import { cityDay } from '../../../domain/records/time.ts';
import type { Draft } from '../../../domain/situations/draft.ts';
import type { DailyCounts } from '../../../domain/situations/signals/cluster-run.ts';
import { usualBefore } from '../../../domain/situations/signals/cluster-run.ts';
import type { Signal } from '../../../domain/situations/signals/signal.ts';
import type { StepDays } from '../../../domain/statistics/series.ts';
import { addDays, daysBetween, earlier, lastIndexKnown } from '../../../domain/statistics/series.ts';
import { type Queryable, select } from '../../../platform/postgres/database.ts';
import { type SeriesWindow, seriesWindows } from '../../series/index.ts';
import { countsInCircle } from '../evidence/circle.ts';

const BEFORE_DAYS = { daily: 42, longer: 182 };
const AFTER_DAYS = 21;
const NO_FORECAST = { forecast: null, quantiles: null, lower: null, upper: null, breakout: false };

/** One for each kind of evidence, the most telling first. */
export async function curvesOf(db: Queryable, draft: Draft, day: string, isPast: boolean): Promise<SeriesWindow[]> {
  const until = earlier(addDays(draft.last_day, AFTER_DAYS), day);
  if (draft.scope === 'elsewhere') {
    const days = await select<DailyCounts[number]>(
      db,
      'select day, count(*) from records where id = any($1) group by day',
      draft.record_ids,
    );
    return [
      curveOf(draft, { series: 'news', kind: 'discussion', step_days: 1 }, 'Articles', days, [
        addDays(draft.first_day, -7),
        until,
      ]),
    ];
  }
  const curves: SeriesWindow[] = [];
  for (const kind of new Set(draft.signals.map((signal) => signal.kind))) {
    const own = draft.signals.filter((signal) => signal.kind === kind);
    const cluster = draft.cluster && own.find((signal) => signal.cluster);
    const signal = cluster ?? own.find(({ division, cluster }) => !cluster && division === divisionOf(draft)) ?? own[0];
    if (!signal) continue;
    const since = addDays(draft.first_day, -BEFORE_DAYS[signal.step_days === 1 ? 'daily' : 'longer']);
    if (cluster && draft.cluster) {
      const label = `${kind === 'official' ? 'Cases' : kind === 'personal' ? 'Reports' : 'Complaints'} around ${draft.cluster.neighborhoods[0] ?? draft.borough}`;
      const days = await countsInCircle(db, draft.cluster, signal, [since, until]);
      const usual = signal.step_days * usualBefore(days, draft.first_day);
      curves.push(curveOf(draft, signal, label, days, [since, until], usual));
      continue;
    }
    const [window] = await seriesWindows(db, { id: signal.series, since, until, ahead: !isPast });
    if (!window) continue;
    const grid = { start: window.points[0]?.day ?? day, stepDays: signal.step_days as StepDays };
    const known = window.points.slice(0, lastIndexKnown(grid, day, cityDay(new Date())) + 1);
    // Past forecasts and breakouts are fitted with later data.
    curves.push(isPast ? { ...window, points: known.map((point) => ({ ...point, ...NO_FORECAST })) } : window);
  }
  return curves;
}

function curveOf(
  draft: Draft,
  { series, kind, step_days }: Pick<Signal, 'series' | 'kind' | 'step_days'>,
  label: string,
  days: DailyCounts,
  [since, until]: [string, string],
  expected = 0,
): SeriesWindow {
  const counts = new Map(days.map(({ day, count }) => [day, count]));
  const [first, last] = step_days > 1 ? [days[0]?.day ?? since, days.at(-1)?.day ?? since] : [since, until];
  const length = Math.floor(daysBetween(first, last) / step_days) + 1;
  const points = Array.from({ length }, (_, index) => addDays(first, index * step_days)).map((day) => ({
    ...{
      day,
      count: counts.get(day) ?? 0,
      expected,
      threshold: null,
      trend: null,
      doubling_days: null,
      level: null,
      ...NO_FORECAST,
    },
    alert: draft.scope === 'local' && Boolean(counts.get(day)) && day >= draft.first_day && day <= draft.last_day,
  }));
  const { subject, borough, neighborhood } = draft;
  return {
    id: `${series}/area`,
    kind,
    subject,
    borough,
    neighborhood,
    label,
    step_days,
    step: step_days > 1 ? 'week' : 'day',
    is_rate: false,
    points,
  };
}
