import type { DivisionFields } from '../../domain/city/divisions.ts';
import type { Quantiles } from '../../domain/statistics/forecast/quantiles.ts';
import type { Level } from '../../domain/statistics/level.ts';
import type { Step } from '../../domain/statistics/series.ts';
import type { Trend } from '../../domain/statistics/trend.ts';
import { type Queryable, select } from '../../platform/postgres/database.ts';
import { DIVISION } from '../records/index.ts';
import type { SeriesKind } from './counts.ts';

export interface SeriesWindow extends DivisionFields {
  id: string;
  kind: SeriesKind;
  subject: string;
  label: string;
  step_days: number;
  step: Step;
  is_rate: boolean;
  points: {
    day: string;
    count: number | null;
    expected: number | null;
    threshold: number | null;
    alert: boolean;
    trend: Trend | null;
    doubling_days: number | null;
    level: Level | null;
    forecast: number | null;
    quantiles: Quantiles | null;
    lower: number | null;
    upper: number | null;
    breakout: boolean;
  }[];
}

interface WindowFilter {
  id?: string;
  subject?: string;
  /** A division. */
  borough?: string;
  kind?: SeriesKind;
  since?: string;
  until?: string;
  /** Whether to add the forecast for the days after the last count, where the period reaches it. */
  ahead: boolean;
}

/**
 * A range of days from each series. A step longer than a week is included if any of it is in the range. Without a borough
 * or an id, returns the citywide series, and for one subject also those of data sets that have no citywide series.
 */
export function seriesWindows(
  db: Queryable,
  filter: WindowFilter,
  limit?: number,
  offset = 0,
): Promise<SeriesWindow[]> {
  return select(
    db,
    `select id, kind, subject, borough, neighborhood, label, step_days, is_rate,
       coalesce(step, case step_days when 7 then 'week' else 'day' end) as step, (
       select array_to_json(array(select point
       from (
         select step_day(start, step_days, a + n::int - 2) as day, count, expected, threshold, alert, trend, doubling_days, level
         from unnest(s.counts[a:b], s.expected[a:b], s.thresholds[a:b], s.alerts[a:b], s.trends[a:b], s.doubling_days[a:b], s.levels[a:b])
           with ordinality x (count, expected, threshold, alert, trend, doubling_days, level, n)
         union all
         select day, null, null, null, null, null, null, null from forecast_points
         where $7 and series_id = s.id and a <= steps and b >= steps and day > step_day(start, step_days, steps - 1)) d
       left join lateral (select * from forecast_points where series_id = s.id and day = d.day limit 1) f on true,
         lateral (select d.day, d.count, d.expected, d.threshold, d.alert is true as alert, d.trend, d.doubling_days, d.level,
           f.forecast, f.lower, f.upper, f.quantiles, f.breakout is true as breakout) point
       order by d.day))) as points
     from (
       select *, cardinality(counts) as steps,
         greatest(1, steps_until(start, step_days, $5::date - case when step_days > 7 then 0 else 1 end) + case when step_days > 7 then 1 else 2 end) as a,
         least(cardinality(counts), steps_until(start, step_days, $6::date) + 1) as b
       from series
       where coalesce(id = $1, ${DIVISION} is not distinct from $3 or ($3 is null and $2::text is not null and data_set not in (
           select data_set from series where data_set is not null and subject = $2 and ${DIVISION} is null) and data_set is not null))
         and subject = coalesce($2, subject) and kind = coalesce($4, kind)
       order by array_position('{personal,discussion,complaints,official,watchlist}', kind),
         data_set is not null and label !~* '\\m(all|total|overall|citywide)\\M', id limit $8 offset $9) s`,
    ...[
      filter.id,
      filter.subject,
      filter.borough,
      filter.kind,
      filter.since,
      filter.until,
      filter.ahead,
      limit,
      offset,
    ],
  );
}

/** Highest total count first. Official series are left out of the totals, since their values are on other scales. */
export async function seriesSubjects(db: Queryable): Promise<string[]> {
  const rows = await select<{ subject: string }>(
    db,
    `select subject from series where kind <> 'watchlist' group by subject
     order by sum(case when ${DIVISION} is null and kind <> 'official' then (select sum(n) from unnest(counts) n) else 0 end) desc, 1`,
  );
  return rows.map(({ subject }) => subject);
}

export async function isSeriesSubject(db: Queryable, subject: string): Promise<boolean> {
  const sql = 'select from series where subject = $1 union all select from alerts where subject = $1 limit 1';
  return (await select(db, sql, subject)).length > 0;
}
