-- Null for a past day, and until the series is next forecast.
alter table forecast_points add quantiles jsonb;
update series set forecast_hash = null;

create or replace view forecasts as
  select s.id as series, s.kind, s.subject, s.borough, f.day, f.observed, f.trend, f.forecast, f.lower, f.upper, f.breakout,
    f.quantiles
  from forecast_points f join series s on s.id = f.series_id;

-- Empty until detection next runs.
alter table series add trends text[] not null default '{}', add doubling_days double precision[] not null default '{}',
  add levels text[] not null default '{}';

create or replace view series_days as
  select id as series, kind, subject, borough, step_day(start, step_days, n::int - 1) as day, d.count, d.expected, d.threshold, d.alert,
    d.trend, d.doubling_days, d.level
  from series s, unnest(s.counts, s.expected, s.thresholds, s.alerts, s.trends, s.doubling_days, s.levels)
    with ordinality d (count, expected, threshold, alert, trend, doubling_days, level, n);
