-- Counts are kept by piece: the records of one day among 4,096 that were first stored together. A change makes only its
-- own pieces be recounted, and a day is the sum of its pieces. The records stored so far are one piece for each day.
create sequence record_arrivals;
alter table records add piece int not null default 0;
alter table records alter piece set default 1 + nextval('record_arrivals') / 4096;
create index records_by_piece on records (day, piece);

alter table changed_days rename to changed_pieces;
alter table changed_pieces add piece int not null default 0;

create table piece_totals as select *, 0 as piece from day_totals;
create index piece_totals_by_piece on piece_totals (day, piece);
create index day_totals_by_day on day_totals (day);

create or replace function follow_records() returns trigger language plpgsql set enable_seqscan = off as $$
begin
  if tg_op <> 'INSERT' then
    insert into changed_pieces select distinct day, piece from old_records;
    delete from record_facets where id = any(array(select id from old_records where state in ('indexed', 'pending')));
  end if;
  if tg_op <> 'DELETE' then
    insert into changed_pieces select distinct day, piece from new_records;
    insert into record_facets
    select id, time, day, state, expired, kind, source, diseases, symptoms, hazards, syndromes, mention, sentiment, severity,
      borough, neighborhood, category, reported_diseases, scope
    from new_records where state in ('indexed', 'pending');
  end if;
  return null;
end $$;

-- Pieces whose totals are up to date, but not yet their `piece_counts`. It has no key, so that no writer waits.
create table uncounted_pieces as select distinct day, piece from piece_totals;

-- What a piece adds to each count: a series, a source's official values, a disease's events elsewhere, or the records that
-- a watchlist has seen. `digest` is a sum of the rows' hashes, so it changes whenever they do.
create table piece_counts (
  day date not null,
  piece int not null,
  name text collate "C" not null,
  kind text not null,
  subject text not null,
  division text,
  list_id int references watchlists on delete cascade,
  source text not null,
  records bigint not null,
  unmatched bigint not null,
  digest numeric not null
);
create index piece_counts_by_piece on piece_counts (day, piece);

create table day_counts (like piece_counts, foreign key (list_id) references watchlists on delete cascade);
alter table day_counts drop piece;
create index day_counts_by_day on day_counts (day);
create index day_counts_by_name on day_counts (name, day);

-- For a series of posts, complaints or a watchlist: its records, a hash of each one's author or story, and their divisions.
alter table piece_counts add record_ids text[] collate "C", add origins bigint[], add divisions text[];
create index piece_counts_by_name on piece_counts (name, day);

create table count_digests (
  name text collate "C" primary key,
  kind text not null,
  subject text not null,
  division text,
  list_id int references watchlists on delete cascade,
  digest numeric not null
);

-- What detection last made of each count: a hash of all that it depended on, each series' hash by id, and its warnings.
create table detected_counts (
  name text collate "C" primary key,
  basis text not null,
  series jsonb not null,
  warnings text[] not null
);

-- Each cluster as its circle was last counted, or null if nothing was left in it.
create table cluster_signals (
  alert_id int primary key references alerts on delete cascade,
  basis text not null,
  signal json
);

-- The digest of each disease's events, as the situations elsewhere last saw them.
alter table situations_updated add events jsonb not null default '{}';

-- A watchlist's page reads its few matches without reading its many other results. `time` is that of a match's record.
alter table watch_results add time timestamptz;
update watch_results w set time = (select time from records where id = w.record_id) where outcome = 'matched';
create index watch_matches_by_time on watch_results (list_id, time desc, record_id) where outcome = 'matched';
create index watch_matches_by_arrival on watch_results (list_id, first_seen) where outcome <> 'unmatched';

create index record_facets_by_subject on record_facets using gin ((diseases || syndromes || hazards));
-- So few combinations occur that the whole index is small, and serves a filter on any of its columns.
create index record_facets_by_label
  on record_facets (coalesce(borough, neighborhood), neighborhood, source, category, mention, sentiment, severity, scope)
  where state = 'indexed';

-- Retention looks up every record in these.
create index watch_results_with_links on watch_results (record_id) where verdict -> 'links' <> '[]';
create index rejections_by_origin on rejections using hash (origin);
