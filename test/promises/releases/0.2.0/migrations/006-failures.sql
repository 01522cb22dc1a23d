-- A failure belongs to one version of a record. Once it is listed in `rejections`, its batch leaves the record out.
alter table batch_records add failed_version text, add rejected boolean not null default false;

-- The stage that failed on a readable message, whose origin is then its record's id. Null for an unreadable message.
alter table rejections add stage text;
update rejections set stage = substring(reason from '^The (\w+) stage could not process');
create index rejections_by_record on rejections (origin) where stage is not null;

-- What `status` reports beside the figures that it reads directly. Each key belongs to the job that writes it.
create table notices (
  key text not null,
  message text not null,
  level text not null check (level in ('problem', 'warning')),
  expires_at timestamptz
);
create unique index notices_by_key on notices (key, md5(message));

-- What is known of each Temporal Schedule, so that `status` can report it without Temporal.
create table schedules (
  name text primary key,
  paused boolean not null default false,
  every_ms bigint,
  -- When `up` last started. Null if the schedule has never been expected to run.
  expected_since timestamptz,
  last_success timestamptz,
  -- The newest batch at that success.
  last_batch bigint
);

-- Settings that must be the same whichever command does the work.
create table stored_settings (
  name text primary key,
  value jsonb not null
);
-- Only a new home, whose first migration ran in this same transaction, starts with a limit.
insert into stored_settings select 'outputRetentionDays', '30' from migrations where version = 1 and applied_at = now();

-- A delivery that is set aside is kept, holds up no other, and waits for `tocsin retry`.
alter table webhook_outbox add set_aside_at timestamptz;

-- A hash of each step's counts and coverage by source, to find the first step that must be evaluated again.
alter table series add step_hashes int[];

create or replace view internal_counted_records as
  select r.id, r.time, r.day, r.borough, subject, case when r.kind = 'complaint' then 'complaints' else r.mention end as kind,
    r.source
  from record_facets r, unnest(case when r.kind = 'complaint' and r.diseases = '{}' then r.hazards else r.diseases end || r.syndromes) subject
  where r.kind = 'complaint' or r.mention <> 'figurative';

-- Search adds the records that share a word or a disease with the query to the candidates from Chroma.
create index records_by_word on records using gin (to_tsvector('english', left(text, 4000))) where state = 'indexed';
create index records_by_disease on records using gin (diseases) where state = 'indexed';
