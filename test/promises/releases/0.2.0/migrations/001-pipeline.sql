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

-- Topics that are drained beside those in the settings, topics that never are, and topics that Kafka was asked for.
create table subscriptions (topic text primary key);
create table output_topics (topic text primary key);
create table kafka_topics (topic text primary key);

-- The ledger: how far each partition has been cut, and into which batches.
create table partitions (
  id int generated always as identity primary key,
  log text not null,
  topic text not null,
  incarnation text not null,
  partition int not null,
  first_offset bigint not null,
  next_offset bigint not null,
  -- The log's end when it was last asked.
  end_offset bigint not null,
  cut_at timestamptz,
  -- Its topic or its cluster was replaced, so these offsets no longer mean anything there.
  retired boolean not null default false
);
create unique index partitions_current on partitions (log, topic, partition) where not retired;

-- Offsets that were gone before they could be read.
create table gaps (
  partition_id int not null references partitions,
  start_offset bigint not null,
  end_offset bigint not null,
  reason text not null,
  found_at timestamptz not null default now()
);

create table backfills (
  id int generated always as identity primary key,
  selection jsonb not null,
  state text not null default 'running' check (state in ('running', 'cancelled', 'done')),
  total bigint not null,
  -- How many stored records are in batches, and the last of them. Null when all are.
  cut bigint not null default 0,
  after_id text collate "C" default '',
  -- The ranges of the log that are still to be cut.
  unread jsonb not null,
  created_at timestamptz not null default now()
);

create table batches (
  id bigint generated always as identity primary key,
  -- Null for a backfill's batch of stored records, whose offsets only count them, and whose range is one of ids.
  partition_id int references partitions,
  start_offset bigint not null,
  end_offset bigint not null,
  backfill_id int references backfills,
  after_id text collate "C",
  last_id text collate "C",
  changes jsonb,
  state text not null default 'open' check (state in ('open', 'parked', 'committed')),
  -- The result of each stage that has taken effect, written in that stage's own transaction.
  stages jsonb not null default '{}',
  error text,
  created_at timestamptz not null default now(),
  committed_at timestamptz
);
create index batches_unfinished on batches (partition_id, start_offset) where state <> 'committed';
create index batches_by_backfill on batches (backfill_id) where backfill_id is not null;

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
  forgotten boolean not null default false,
  -- For a backfill to tell what it changed.
  state_before text,
  result_before text,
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
  syndromes text[] not null,
  mention text not null,
  sentiment text not null,
  sentiment_probability double precision not null,
  matches jsonb not null,
  lexicon_version text not null,
  processed_at timestamptz not null default now(),

  borough text,
  neighborhood text,
  latitude double precision,
  longitude double precision,
  zip text,
  location_source text,
  location_precision text,
  places jsonb not null default '[]',

  duplicate_of text collate "C",
  -- Whether any version was relevant text, so that Chroma or the fingerprints may hold it.
  ever_indexable boolean not null,
  -- Set once Chroma holds the record.
  embedding_hash text collate "C",
  -- Retention has taken its text, author and vector. It keeps its state, so that counts stay.
  expired boolean not null default false,
  state text not null generated always as (
    case
      when kind = 'observation' then 'observation'
      when not relevant then 'irrelevant'
      when duplicate_of is not null then 'duplicate'
      when embedding_hash is not null or expired then 'indexed'
      else 'pending'
    end
  ) stored
);
-- The only index but the key that an irrelevant post enters.
create index records_by_time on records (time);
create index records_by_state on records (state, time) where state <> 'irrelevant';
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
  batch_id bigint not null,
  topic text not null,
  partition int not null,
  "offset" bigint not null,
  logged_at timestamptz not null,
  origin text,
  reason text not null,
  value bytea not null
);
create index rejections_by_batch on rejections (batch_id);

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

-- Writes to Chroma that have not been checked against Postgres yet. One that stays may land at any later time.
create table vector_writes (
  id bigint generated always as identity primary key,
  record_ids text[] not null,
  started_at timestamptz not null default now(),
  checked_at timestamptz not null default now()
);

create table outbox (
  id bigint generated always as identity,
  topic text not null,
  key text not null,
  value text not null,
  primary key (topic, id)
);

-- The home's own terms and models, for workers on any machine.
create table additions (
  single boolean primary key default true check (single),
  origin text not null,
  json text not null,
  hash text not null generated always as (md5(json)) stored
);
