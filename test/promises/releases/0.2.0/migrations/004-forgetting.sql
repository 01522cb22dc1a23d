-- Hashes, since an id can name its author.
create table forgotten (id_hash bytea primary key);

-- The ids that an unfinished batch was told to delete.
create table batch_deletions (
  batch_id bigint not null,
  record_id text collate "C" not null,
  primary key (batch_id, record_id)
);

-- Which records, in any version, each stored vector was made for.
create table embedding_uses (
  record_id text collate "C" not null references records on delete cascade,
  hash text collate "C" not null,
  primary key (record_id, hash)
);
create index embedding_uses_by_hash on embedding_uses (hash);
create index embeddings_by_hash on embeddings (hash);
create index log_messages_by_key on log_messages (key) where key is not null;

create table salt as select gen_random_uuid()::text as salt;
