-- The embedded log. A topic's row is locked while it is appended to, so offsets become visible in order.
create table log_topics (
  topic text primary key,
  start_offset bigint not null default 0,
  end_offset bigint not null
);

create table log_messages (
  topic text not null,
  "offset" bigint not null,
  logged_at timestamptz not null,
  key bytea,
  value bytea,
  origin text,
  primary key (topic, "offset")
);

-- The ledger: how far each partition has been cut, and into which batches.
create table partitions (
  id int generated always as identity primary key,
  log text not null,
  topic text not null,
  partition int not null,
  next_offset bigint not null,
  cut_at timestamptz,
  unique (log, topic, partition)
);

create table batches (
  id bigint generated always as identity primary key,
  partition_id int not null references partitions,
  start_offset bigint not null,
  end_offset bigint not null,
  state text not null default 'open' check (state in ('open', 'parked', 'committed')),
  -- The result of each stage that has taken effect, written in that stage's own transaction.
  stages jsonb not null default '{}',
  error text,
  created_at timestamptz not null default now(),
  committed_at timestamptz
);
create index batches_unfinished on batches (partition_id, start_offset) where state <> 'committed';

-- What an unfinished batch has read.
create table batch_messages (
  batch_id bigint not null,
  position int not null,
  record_id text collate "C" not null,
  topic text collate "C" not null,
  partition int not null,
  "offset" bigint not null,
  logged_at timestamptz not null,
  original text not null,
  primary key (batch_id, position)
);

-- The records that an unfinished batch must bring Chroma into line with: its own, and copies that it judged again.
create table batch_records (
  batch_id bigint not null,
  record_id text collate "C" not null,
  failure text,
  primary key (batch_id, record_id)
);

create table records (
  id text collate "C" primary key,
  source text not null,
  kind text not null,
  text text not null,
  author text,
  url text,
  link text,
  hints jsonb not null,
  observation jsonb,
  original text not null,

  own_time timestamptz,
  first_seen timestamptz not null,
  time timestamptz not null generated always as (coalesce(own_time, first_seen)) stored,

  -- The message that holds this version. Of two versions, the greater in this order wins.
  logged_at timestamptz not null,
  topic text collate "C" not null,
  partition int not null,
  "offset" bigint not null,
  -- The message that made the row. Every other one with this id is `repeated`.
  first_batch bigint not null,
  first_position int not null,

  relevant boolean not null,
  reason text not null,
  confidence double precision not null,
  severity text not null,
  diseases text[] not null,
  symptoms text[] not null,
  hazards text[] not null,
  processed_at timestamptz not null default now(),

  borough text,
  neighborhood text,
  latitude double precision,
  longitude double precision,
  zip text,
  location_source text,

  duplicate_of text collate "C",
  -- Whether any version was relevant text, so that Chroma or the fingerprints may hold it.
  ever_indexable boolean not null,
  -- Set once Chroma holds the record.
  embedding_hash text collate "C",
  state text not null generated always as (
    case
      when kind = 'observation' then 'observation'
      when not relevant then 'irrelevant'
      when duplicate_of is not null then 'duplicate'
      when embedding_hash is not null then 'indexed'
      else 'pending'
    end
  ) stored
);
create index records_by_state on records (state, time);
create index records_by_original on records (duplicate_of) where duplicate_of is not null;

-- Every value that an observation has had.
create table observation_values (
  record_id text collate "C" not null references records on delete cascade,
  value double precision not null,
  first_seen timestamptz not null,
  primary key (record_id, value)
);

create table rejections (
  -- A hash of the bytes and where they came from, so that reading a file again adds none.
  id text collate "C" primary key,
  topic text not null,
  partition int not null,
  "offset" bigint not null,
  logged_at timestamptz not null,
  origin text,
  reason text not null,
  value bytea not null
);

-- Written only under the dedupe lock, so it lags `records` until a batch reaches that stage.
create table fingerprints (
  record_id text collate "C" primary key,
  time timestamptz not null,
  keys bigint[] not null,
  fingerprint text not null
);

create table fingerprint_keys (
  key bigint not null,
  time timestamptz not null,
  record_id text collate "C" not null,
  primary key (key, time, record_id)
);

-- Vectors by the hash of their text, as little-endian float32. Chroma is rebuilt from these.
create table embeddings (
  model text not null,
  hash text collate "C" not null,
  vector bytea not null,
  created_at timestamptz not null default now(),
  primary key (model, hash)
);

create table collections (
  name text primary key,
  model text not null
);
