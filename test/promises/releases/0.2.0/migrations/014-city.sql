-- The home's city. `is_chosen` is false while it is only the default of a home that another city may still take.
create table city (
  single boolean primary key default true check (single),
  time_zone text not null,
  remembered json not null,
  is_chosen boolean not null
);

create function city_day(instant timestamptz) returns date language sql stable as $$
  select (instant at time zone time_zone)::date from city $$;

-- The days that are stored stay as they are. A writer that knows the day saves the trigger's time by giving it.
alter table records alter day drop expression;
create function set_record_day() returns trigger language plpgsql as $$
begin
  new.day := city_day(coalesce(new.own_time, new.first_seen));
  return new;
end $$;
create trigger day_of_new_record before insert on records
  for each row when (new.day is null) execute function set_record_day();
create trigger day_of_redated_record before update of own_time, first_seen on records
  for each row when (coalesce(new.own_time, new.first_seen) <> old.time) execute function set_record_day();

-- In a city without districts, the areas have the local series.
alter table series add neighborhood text;
alter table alerts add neighborhood text;

create or replace view internal_counted_records as
  select r.id, r.time, r.day, r.borough, subject,
    case
      when r.kind = 'complaint' then 'complaints'
      when r.category is null then r.mention
      when r.category = 'report' and subject = any(r.reported_diseases || r.syndromes) then 'personal'
      else 'discussion'
    end as kind,
    r.source, r.neighborhood
  from record_facets r, unnest(case when r.kind = 'complaint' and r.diseases = '{}' then r.hazards else r.diseases end || r.syndromes) subject
  where (r.kind = 'complaint' or r.category is not null or r.mention <> 'figurative') and counts_in_city(r.kind, r.scope)
    and not exists (select from records u where u.id = r.id and u.undated);

create or replace view series_days as
  select id as series, kind, subject, borough, step_day(start, step_days, n::int - 1) as day, d.count, d.expected, d.threshold, d.alert,
    d.trend, d.doubling_days, d.level, neighborhood
  from series s, unnest(s.counts, s.expected, s.thresholds, s.alerts, s.trends, s.doubling_days, s.levels)
    with ordinality d (count, expected, threshold, alert, trend, doubling_days, level, n);

create or replace view forecasts as
  select s.id as series, s.kind, s.subject, s.borough, f.day, f.observed, f.trend, f.forecast, f.lower, f.upper, f.breakout,
    f.quantiles, s.neighborhood
  from forecast_points f join series s on s.id = f.series_id;

create or replace view breakouts as
  select series, kind, subject, borough, day, observed, forecast, lower, upper,
    case when observed > upper then 'above' else 'below' end as direction, neighborhood
  from forecasts where breakout;

create or replace view situations as
  select id, d.title, d.summary, d.subject, s.scope, d.borough, d.country, d.region, d.first_day, d.last_day,
    situation_state(s, to_char(city_day(now()), 'YYYY-MM-DD')) as state,
    handled_by as acknowledged_by,
    d.seasonal, d.trend, d.doubling_days, d.level, d.score, d.reasons, d.alert_ids, d.outlets, d.cases, d.deaths,
    d.neighborhood
  from stored_situations s, jsonb_to_record(draft) d (title text, summary text, subject text, borough text, country text,
    region text, first_day date, last_day date, seasonal boolean, trend text, doubling_days double precision, level text,
    score double precision, reasons text[], alert_ids int[], outlets int, cases double precision, deaths double precision,
    neighborhood text)
  where not is_withdrawn;
