-- A record that 0.1.0 analysed has no category and no scope, until a backfill analyses it again.
alter table records add category text, add reported_diseases text[] not null default '{}', add scope text, add event jsonb;
create index records_without_scope on records (id) where scope is null and not expired;

alter table record_facets add category text, add reported_diseases text[] default '{}', add scope text;

create or replace function follow_records() returns trigger language plpgsql set enable_seqscan = off as $$
begin
  if tg_op <> 'INSERT' then
    insert into changed_days select distinct day from old_records;
    delete from record_facets where id = any(array(select id from old_records where state in ('indexed', 'pending')));
  end if;
  if tg_op <> 'DELETE' then
    insert into changed_days select distinct day from new_records;
    insert into record_facets
    select id, time, day, state, expired, kind, source, diseases, symptoms, hazards, syndromes, mention, sentiment, severity,
      borough, neighborhood, category, reported_diseases, scope
    from new_records where state in ('indexed', 'pending');
  end if;
  return null;
end $$;

-- Whether a record counts in the city's series: an article if it is about the city, and any other unless it is about
-- somewhere else.
create function counts_in_city(kind text, scope text) returns boolean language sql immutable as $$
  select scope is null or scope = 'local' or (scope = 'unknown' and kind <> 'article') $$;

-- A report is a personal one of its syndromes and of the diseases that someone has, and discussion of any other disease.
create or replace view internal_counted_records as
  select r.id, r.time, r.day, r.borough, subject,
    case
      when r.kind = 'complaint' then 'complaints'
      when r.category is null then r.mention
      when r.category = 'report' and subject = any(r.reported_diseases || r.syndromes) then 'personal'
      else 'discussion'
    end as kind,
    r.source
  from record_facets r, unnest(case when r.kind = 'complaint' and r.diseases = '{}' then r.hazards else r.diseases end || r.syndromes) subject
  where (r.kind = 'complaint' or r.category is not null or r.mention <> 'figurative') and counts_in_city(r.kind, r.scope)
    and not exists (select from records u where u.id = r.id and u.undated);
