alter table records add day date not null
  generated always as ((coalesce(own_time, first_seen) at time zone 'America/New_York')::date) stored;

-- What views filter and count by, for relevant records that are not copies. In `records` these lie scattered among
-- wide, irrelevant rows. It is not a covering index, since an index refuses a row whose lists are long.
create table record_facets as
  select id, time, day, state, expired, kind, source, diseases, symptoms, hazards, syndromes, mention, sentiment, severity,
    borough, neighborhood
  from records with no data;
alter table record_facets add primary key (id);
create index record_facets_by_time on record_facets (time);

-- Each day's records as they were last recounted. They hold for every day that is not in `changed_days`.
create table day_totals (
  day date not null,
  source text not null,
  kind text not null,
  state text not null,
  expired boolean not null,
  records bigint not null,
  newest timestamptz not null,
  last_stored timestamptz not null
);
-- It has no key, so that no writer waits for another.
create table changed_days (day date not null);

-- Plans last as long as their connection, so one that was made while the table was small must not read all of it.
create function follow_records() returns trigger language plpgsql set enable_seqscan = off as $$
begin
  if tg_op <> 'INSERT' then
    insert into changed_days select distinct day from old_records;
    delete from record_facets where id = any(array(select id from old_records where state in ('indexed', 'pending')));
  end if;
  if tg_op <> 'DELETE' then
    insert into changed_days select distinct day from new_records;
    insert into record_facets
    select id, time, day, state, expired, kind, source, diseases, symptoms, hazards, syndromes, mention, sentiment, severity,
      borough, neighborhood
    from new_records where state in ('indexed', 'pending');
  end if;
  return null;
end $$;
create trigger records_inserted after insert on records
  referencing new table as new_records execute function follow_records();
create trigger records_updated after update on records
  referencing old table as old_records new table as new_records execute function follow_records();
create trigger records_deleted after delete on records
  referencing old table as old_records execute function follow_records();

-- What each record counts towards. Copies and figures of speech count towards nothing.
create view internal_counted_records as
  select r.id, r.time, r.day, r.borough, subject, case when r.kind = 'complaint' then 'complaints' else r.mention end as kind
  from record_facets r, unnest(case when r.kind = 'complaint' and r.diseases = '{}' then r.hazards else r.diseases end || r.syndromes) subject
  where r.kind = 'complaint' or r.mention <> 'figurative';

-- Each series as detection last saw it. The arrays run from `start`, one element a step, and null is missing.
create table series (
  id text collate "C" primary key,
  kind text not null,
  subject text not null,
  borough text,
  label text not null,
  start date not null,
  step_days int not null,
  counts double precision[] not null,
  settings jsonb not null,
  expected double precision[] not null,
  thresholds double precision[] not null,
  alerts boolean[] not null,
  hash text not null,
  forecast_hash text
);

create view series_days as
  select id as series, kind, subject, borough, start + (n::int - 1) * step_days as day, d.count, d.expected, d.threshold, d.alert
  from series s, unnest(s.counts, s.expected, s.thresholds, s.alerts) with ordinality d (count, expected, threshold, alert, n);

create table forecast_points (
  series_id text collate "C" not null references series on delete cascade,
  day date not null,
  observed double precision,
  trend double precision not null,
  forecast double precision not null,
  lower double precision not null,
  upper double precision not null,
  breakout boolean not null,
  primary key (series_id, day)
);

create view forecasts as
  select s.id as series, s.kind, s.subject, s.borough, f.day, f.observed, f.trend, f.forecast, f.lower, f.upper, f.breakout
  from forecast_points f join series s on s.id = f.series_id;

create view breakouts as
  select series, kind, subject, borough, day, observed, forecast, lower, upper,
    case when observed > upper then 'above' else 'below' end as direction
  from forecasts where breakout;

create table alerts (
  id int generated always as identity primary key,
  type text not null check (type in ('rise', 'cluster')),
  -- Not a reference: an alert outlives its series.
  series text collate "C" not null,
  kind text not null,
  subject text not null,
  borough text,
  title text not null,
  first_day date not null,
  last_day date not null,
  observed double precision not null,
  expected double precision,
  threshold double precision,
  method text not null,
  settings jsonb not null,
  cluster jsonb,
  state text not null default 'open' check (state in ('open', 'acknowledged', 'withdrawn')),
  note text,
  raised_at timestamptz not null default now(),
  acknowledged_at timestamptz,
  -- What the last announcement said, and how many there have been.
  announced_observed double precision,
  announced_day date,
  announcements int not null default 0
);
create index alerts_by_series on alerts (series);

create table alert_records (
  alert_id int not null references alerts on delete cascade,
  record_id text collate "C" not null references records on delete cascade,
  primary key (alert_id, record_id)
);
create index alert_records_by_record on alert_records (record_id);

-- The outbox for webhooks. It holds no address, which is a secret, and no post: those are added when it is sent.
create table webhook_outbox (
  id bigint generated always as identity primary key,
  webhook text not null,
  key text not null,
  event jsonb not null,
  attempts int not null default 0,
  error text,
  created_at timestamptz not null default now(),
  due_at timestamptz not null default now()
);
