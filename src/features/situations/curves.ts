// A situation's counts over time, for its own area.

import type { Draft } from '../../domain/situations/draft.ts';
import type { Signal } from '../../domain/situations/signal.ts';
import { addDays, daysBetween, earlier } from '../../domain/statistics/series.ts';
import { type Queryable, select } from '../../platform/postgres/database.ts';
import { startOf } from '../records/index.ts';
import { type SeriesWindow, seriesWindows } from '../series/index.ts';
import { inCircle } from './records.ts';

const BEFORE_DAYS = { daily: 42, longer: 182 };
const AFTER_DAYS = 21;
const NO_FORECAST = { forecast: null, quantiles: null, lower: null, upper: null, breakout: false };

type Days = { day: string; count: number }[];

/** One for each kind of evidence, the most telling first. */
export async function curvesOf(db: Queryable, draft: Draft, day: string, isPast: boolean): Promise<SeriesWindow[]> {
  const until = earlier(addDays(draft.last_day, AFTER_DAYS), day);
  if (draft.scope === 'elsewhere') {
    const days = await select<Days[number]>(
      db,
      'select day, count(*) from records where id = any($1) group by day',
      draft.record_ids,
    );
    return [
      curveOf(draft, { series: 'news', kind: 'discussion' }, 'Articles', days, [addDays(draft.first_day, -7), until]),
    ];
  }
  const curves: SeriesWindow[] = [];
  for (const kind of new Set(draft.signals.map((signal) => signal.kind))) {
    const own = draft.signals.filter((signal) => signal.kind === kind);
    const cluster = draft.cluster && own.find((signal) => signal.cluster);
    const signal = cluster ?? own.find(({ borough, cluster }) => !cluster && borough === draft.borough) ?? own[0];
    if (!signal) continue;
    const since = addDays(draft.first_day, -BEFORE_DAYS[signal.step_days === 1 ? 'daily' : 'longer']);
    if (cluster) {
      const label = `${kind === 'official' ? 'Cases' : kind === 'personal' ? 'Reports' : 'Complaints'} around ${draft.cluster?.neighborhoods[0] ?? draft.borough}`;
      curves.push(
        curveOf(draft, signal, label, await countsInCluster(db, draft, signal, [since, until]), [since, until]),
      );
      continue;
    }
    const [window] = await seriesWindows(db, { id: signal.series, since, until, ahead: !isPast });
    // Past forecasts and breakouts are fitted with later data.
    if (window)
      curves.push(
        isPast ? { ...window, points: window.points.map((point) => ({ ...point, ...NO_FORECAST })) } : window,
      );
  }
  return curves;
}

function countsInCluster(
  db: Queryable,
  { cluster }: Draft,
  { kind, subject, series }: Signal,
  days: [string, string],
): Promise<Days> {
  const during = `r.time >= ${startOf('$1::date')} and r.time < ${startOf('$2::date + 1')}`;
  return select(
    db,
    kind === 'official'
      ? `select day, sum((c -> 0)::float8) as count from records r, jsonb_array_elements(observation #> '{table,cases}') c
         where (observation -> 'table') ? 'cases' and ${during} and concat_ws('/', 'official', source, $4::text) = $5
           and observation #>> '{table,subject}' = $4 and ${inCircle('$3', '(c ->> 3)::float8', '(c ->> 4)::float8')} group by day`
      : `select r.day, count(*) from internal_counted_records c join records r using (id)
         where ${during} and subject = $4 and c.kind = $5 and ${inCircle('$3', 'latitude', 'longitude')} group by r.day`,
    ...[...days, cluster, subject, kind === 'official' ? series : kind],
  );
}

/** The expected count is the mean of the days before the situation. */
function curveOf(
  draft: Draft,
  { series, kind }: Pick<Signal, 'series' | 'kind'>,
  label: string,
  days: Days,
  [since, until]: [string, string],
): SeriesWindow {
  const counts = new Map(days.map(({ day, count }) => [day, count]));
  const before = days.reduce((sum, { day, count }) => sum + (day < draft.first_day ? count : 0), 0);
  const expected = before / daysBetween(since, draft.first_day);
  const points = Array.from({ length: daysBetween(since, until) + 1 }, (_, index) => addDays(since, index)).map(
    (day) => ({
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
      alert: draft.scope === 'local' && counts.has(day) && day >= draft.first_day && day <= draft.last_day,
    }),
  );
  const { subject, borough } = draft;
  return { id: `${series}/area`, kind, subject, borough, label, step_days: 1, step: 'day', is_rate: false, points };
}
