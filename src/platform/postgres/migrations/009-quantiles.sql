-- Null for a past day, and until the series is next forecast.
alter table forecast_points add quantiles jsonb;
update series set forecast_hash = null;

create or replace view forecasts as
  select s.id as series, s.kind, s.subject, s.borough, f.day, f.observed, f.trend, f.forecast, f.lower, f.upper, f.breakout,
    f.quantiles
  from forecast_points f join series s on s.id = f.series_id;
