create table watchlists (
  id int generated always as identity primary key,
  name text not null unique,
  added_at timestamptz not null default now()
);

-- The greatest id of a list is its current version. A batch keeps the versions that were current when it was read.
create table watchlist_versions (
  id int generated always as identity primary key,
  list_id int not null references watchlists on delete cascade,
  yaml text not null,
  definition jsonb not null
);
alter table batches add watchlist_versions int[] not null default '{}';

-- What a list made of the current version of each record of its topics.
create table watch_results (
  list_id int not null references watchlists on delete cascade,
  record_id text collate "C" not null references records on delete cascade,
  version_id int not null,
  outcome text not null check (outcome in ('matched', 'unmatched', 'errored')),
  verdict jsonb not null,
  late boolean not null,
  first_seen timestamptz not null,
  -- Of the last message queued for it, so that a repeat sends nothing.
  sent_hash text,
  primary key (record_id, list_id)
);
create index watch_results_by_arrival on watch_results (list_id, first_seen);

-- One row for each term of each matched post. Daily metrics are recounted from these.
create table watch_terms (
  list_id int not null references watchlists on delete cascade,
  record_id text collate "C" not null references records on delete cascade,
  tag text not null,
  value text not null,
  day date not null,
  score double precision not null,
  sentiment text not null,
  late boolean not null
);
create index watch_terms_by_record on watch_terms (record_id);
create index watch_terms_by_day on watch_terms (list_id, tag, value, day);

-- Daily figures that an unfinished batch may have changed.
create table batch_metrics (
  batch_id bigint not null,
  list_id int not null references watchlists on delete cascade,
  tag text not null,
  value text not null,
  day date not null,
  primary key (batch_id, list_id, tag, value, day)
);

-- The last value queued under each key of a metrics topic.
create table sent_metrics (
  topic text not null,
  key text not null,
  value text not null,
  list_id int not null references watchlists on delete cascade,
  primary key (topic, key)
);

create table watch_batches (
  list_id int not null references watchlists on delete cascade,
  batch_id bigint not null,
  counts jsonb not null,
  primary key (list_id, batch_id)
);

create table resolved_links (
  hash text collate "C" primary key,
  -- Null for a dead link.
  target text,
  resolved_at timestamptz not null default now()
);

create view watchlist_metrics as
  select l.name as list, tag, value, day, count(*) as mentions, sum(score) as score,
    count(*) filter (where sentiment = 'negative') as negative,
    count(*) filter (where sentiment = 'neutral') as neutral,
    count(*) filter (where sentiment = 'positive') as positive
  from watch_terms t join watchlists l on l.id = t.list_id group by l.name, tag, value, day;

create view post_entities as
  select r.id, r.source, r.time, r.text, r.sentiment, e.entity_type, e.entity_value
  from records r, lateral (
    select distinct on (entity_type, lower(entity_value)) * from (
      select 'disease' as entity_type, unnest(r.diseases) as entity_value
      union all select 'symptom', unnest(r.symptoms)
      union all select 'hazard', unnest(r.hazards)
      union all select tag, value from watch_terms where record_id = r.id) found
    order by entity_type, lower(entity_value), entity_value) e
  where r.kind <> 'observation';
