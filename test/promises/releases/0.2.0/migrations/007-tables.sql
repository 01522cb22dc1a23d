-- A record from a file whose date could not be read counts towards no day.
alter table records add undated boolean not null default false;
create index records_undated on records (id) where undated;

create or replace view internal_counted_records as
  select r.id, r.time, r.day, r.borough, subject, case when r.kind = 'complaint' then 'complaints' else r.mention end as kind,
    r.source
  from record_facets r, unnest(case when r.kind = 'complaint' and r.diseases = '{}' then r.hazards else r.diseases end || r.syndromes) subject
  where (r.kind = 'complaint' or r.mention <> 'figurative') and not exists (select from records u where u.id = r.id and u.undated);

-- The imported values that the map and the cluster scan read.
create index records_with_cases on records (time) where (observation -> 'table') ? 'cases';

-- Null for a record that is forgotten for ever. For a removed value, later versions are stored again.
alter table forgotten add until timestamptz;

-- The imported values that an unfinished batch was told to remove.
create table batch_removals (
  batch_id bigint not null,
  record_ids text[] not null,
  logged_at timestamptz not null
);

alter table series add step text, add is_rate boolean not null default false, add data_set text;

-- Steps of 30, 91 and 365 days are calendar months, quarters and years, and start on the first of a month.
create function step_day(start date, step_days int, steps int) returns date language sql immutable as $$
  select case when step_days < 30 then start + steps * step_days
    else (start + make_interval(months => steps * (step_days / 30)))::date end $$;

-- The number of whole steps from the start to a day.
create function steps_until(start date, step_days int, day date) returns int language sql immutable as $$
  select floor(case when step_days < 30 then (day - start)::float / step_days
    else ((extract(year from day) - extract(year from start)) * 12 + extract(month from day) - extract(month from start)) / (step_days / 30)
    end)::int $$;

create or replace view series_days as
  select id as series, kind, subject, borough, step_day(start, step_days, n::int - 1) as day, d.count, d.expected, d.threshold, d.alert
  from series s, unnest(s.counts, s.expected, s.thresholds, s.alerts) with ordinality d (count, expected, threshold, alert, n);
