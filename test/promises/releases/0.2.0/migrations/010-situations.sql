-- The alerts and seasonal waves of each series, as of the series' hash.
create table series_stretches (
  series_id text collate "C" primary key references series on delete cascade,
  hash text not null,
  stretches jsonb not null
);

create index records_events_elsewhere on records (time) where category = 'event' and scope = 'elsewhere';

create table stored_situations (
  id int generated always as identity primary key,
  -- What the evidence says, and its hash.
  draft jsonb not null,
  hash text not null,
  scope text not null generated always as (draft ->> 'scope') stored,
  current_until text not null generated always as (draft ->> 'current_until') stored,
  -- Its evidence is gone. If it went to another situation, that is `merged_into`.
  is_withdrawn boolean not null default false,
  merged_into int references stored_situations,
  -- What an analyst last did, and how large the situation was then.
  handled text check (handled in ('acknowledged', 'confirmed', 'false_alarm')),
  handled_by text,
  handled_extent jsonb,
  handled_day text,
  -- The last event that was sent, how large the situation was then, and how many there have been.
  announced text check (announced in ('opened', 'worsened', 'ended')),
  announced_extent jsonb,
  announcements int not null default 0
);

create table situation_log (
  id bigint generated always as identity primary key,
  situation_id int not null references stored_situations,
  at timestamptz not null default now(),
  -- Null for what Tocsin did by itself.
  actor text,
  action text not null,
  note text
);
create index situation_log_by_situation on situation_log (situation_id);

-- The day for which situations were last worked out. It has no row until then.
create table situations_updated (day date not null);

create function situation_state(s stored_situations, today text) returns text language sql immutable as $$
  select case when s.is_withdrawn then 'withdrawn' when s.handled in ('confirmed', 'false_alarm') then s.handled
    when s.current_until < today then 'ended' else coalesce(s.handled, 'open') end $$;
