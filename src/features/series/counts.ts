import type { DivisionFields } from '../../domain/city/divisions.ts';
import type { Kind } from '../../domain/situations/signals/signal.ts';
import type { Volume } from '../../domain/statistics/coverage.ts';
import { type Queryable, select, selectOne } from '../../platform/postgres/database.ts';
import { CURRENT_TOTALS, DIVISION, divisionColumns, duringDays } from '../records/index.ts';

export type SeriesKind = Kind;

export interface SeriesName extends DivisionFields {
  id: string;
  kind: SeriesKind;
  subject: string;
  label: string;
}

type Days = Record<string, number>;

/** A series that is counted from records. */
export interface CountedSeries extends SeriesName {
  /** By source, the days that have a count. */
  sources: Record<string, Days>;
}

/** A series as it was published, with its own zeros. */
export interface OfficialSeries extends SeriesName {
  source: string;
  metric: string;
  submetric: string | null;
  unit: string | null;
  days: Days;
}

const OFFICIAL_ID = "'official/' || source || '/' || left(observation ->> 'series', 300)";
export const WATCHED_ID = "concat_ws('/', 'watchlist', l.name, left(t.tag, 100), left(t.value, 200))";

/** The saved counts of a series of posts, complaints or a watchlist, if it has any up to and including a day. */
export function countedSeries(db: Queryable, name: string, until: string): Promise<CountedSeries[]> {
  return select(
    db,
    `select c.name as id, kind, subject, ${divisionColumns('division')}, subject || coalesce(' (' || l.name || ')', '') as label, sources
     from count_digests c left join watchlists l on l.id = list_id, lateral (
       select json_object_agg(source, days order by source) as sources
       from (select source, json_object_agg(day, records) as days from day_counts where name = c.name and day <= $2 group by 1) s) d
     where c.name = $1 and sources is not null`,
    name,
    until,
  );
}

export function officialSeries(db: Queryable, source: string, until: string): Promise<OfficialSeries[]> {
  const field = (name: string): string => `min(observation ->> '${name}')`;
  return select(
    db,
    `select ${OFFICIAL_ID} as id, 'official' as kind, coalesce(min(diseases[1]), ${field('metric')}) as subject,
       ${divisionColumns(`min(${DIVISION})`)}, ${field('series')} as label, min(source) as source, ${field('metric')} as metric,
       ${field('submetric')} as submetric, ${field('unit')} as unit,
       json_object_agg(day, observation -> 'value' order by time) as days
     from records where state = 'observation' and source = $2 and day <= $1 and not undated and not observation ? 'table'
     group by 1`,
    until,
    source,
  );
}

export interface SourceVolume extends Volume {
  /** `posts`, `complaints`, or `watchlist/` and a list's name. */
  collected: string;
  source: string;
  day: string;
}

/** What each source delivered on each day, relevant or not. */
export function collectedVolumes(db: Queryable, until: string): Promise<SourceVolume[]> {
  return select(
    db,
    `select case kind when 'complaint' then 'complaints' else 'posts' end as collected, source, day, sum(records)::bigint as records,
       coalesce(sum(records) filter (where state = 'irrelevant'), 0)::bigint as background
     from ${CURRENT_TOTALS} where day <= $1 and kind <> 'observation' group by 1, 2, 3
     union all
     select 'watchlist/' || l.name, source, day, records, unmatched
     from watchlists l join day_counts c on c.name = 'watched/' || l.id where day <= $1`,
    until,
  );
}

/** The records that a series counted on these days, newest first. */
export async function seriesRecordIds(
  db: Queryable,
  { id, kind }: SeriesName,
  days: [string, string],
  limit: number,
): Promise<string[]> {
  const from =
    kind === 'official'
      ? `records where state = 'observation' and ${OFFICIAL_ID} = $3 and ${duringDays('time')}`
      : 'piece_counts, unnest(record_ids) id where name = $3 and day between $1 and $2';
  const sql = `select to_json(array(select id from ${from} order by day desc, id limit $4)) as ids`;
  return (await selectOne<{ ids: string[] }>(db, sql, ...days, id, limit)).ids;
}

/** SQL for a value that the posts of one author share, and so do a day's articles on one story. */
export const ORIGIN = `case when kind = 'article' then concat_ws('/', 'story', day, diseases[1], event ->> 'cases', event ->> 'deaths')
  when author is null then id else 'author/' || lower(author) end`;

/** How many authors and stories a series counted on these days, and their division if most have one and it is the same. */
export function independentRecords(
  db: Queryable,
  { id }: SeriesName,
  days: [string, string],
): Promise<{ independent: number; only_division: string | null }> {
  return selectOne(
    db,
    `with pieces as (select records, origins, divisions from piece_counts where name = $3 and day between $1 and $2)
     select (select count(distinct origin) from pieces, unnest(origins) origin) as independent,
       case when min(division) = max(division) and 3 * count(*) >= 2 * (select sum(records) from pieces) then min(division) end as only_division
     from pieces, unnest(divisions) division`,
    ...days,
    id,
  );
}

export interface PlacedCase {
  id: string;
  source: string;
  day: string;
  latitude: number;
  longitude: number;
  borough: string | null;
  neighborhood: string | null;
}

/** Personal reports or complaints that have coordinates, in the `days` days ending on `lastDay`. */
export function placedCases(
  db: Queryable,
  kind: 'personal' | 'complaints',
  lastDay: string,
  days: number,
): Promise<{ subject: string; cases: PlacedCase[] }[]> {
  return select(
    db,
    `select subject, json_agg(json_build_object('id', r.id, 'source', r.source, 'day', r.day, 'latitude', latitude, 'longitude', longitude,
       'borough', r.borough, 'neighborhood', r.neighborhood)) as cases
     from internal_counted_records c join records r using (id)
     where c.kind = $1 and c.day > $2::date - $3::int and c.day <= $2 and latitude is not null group by subject`,
    kind,
    lastDay,
    days,
  );
}
