import { type Queryable, select } from '../../platform/postgres/database.ts';
import { CURRENT_TOTALS, startOf } from '../records/index.ts';

export type SeriesKind = 'personal' | 'discussion' | 'complaints' | 'official' | 'watchlist';

/** A series with its counts, for the days that have one. */
export interface Counted {
  id: string;
  kind: SeriesKind;
  subject: string;
  borough: string | null;
  label: string;
  /**
   * The key in `collectedDays` whose days count as zero when empty. Null for an official series, which reports its
   * zeros.
   */
  collected: string | null;
  days: Record<string, number>;
}

const OFFICIAL_ID = "'official/' || source || '/' || left(observation ->> 'series', 300)";
const WATCHED = `watch_terms t join watchlists l on l.id = t.list_id join records r on r.id = t.record_id and r.state <> 'duplicate'`;
const WATCHED_ID = "concat_ws('/', 'watchlist', l.name, left(t.tag, 100), left(t.value, 200))";

/** Recounts every series from the rows, up to and including a day. */
export function countSeries(db: Queryable, until: string): Promise<Counted[]> {
  return select(
    db,
    `select concat_ws('/', kind, subject, borough) as id, kind, subject, borough, subject as label,
       case kind when 'complaints' then 'complaints' else 'posts' end as collected, json_object_agg(day, count) as days
     from (select kind, subject, borough, day, count(*) from internal_counted_records where day <= $1
           group by kind, subject, day, grouping sets ((), (borough)) having grouping(borough) = 1 or borough is not null) c
     group by kind, subject, borough
     union all
     select ${OFFICIAL_ID}, 'official', coalesce(min(diseases[1]), min(observation ->> 'metric')), min(borough),
       min(observation ->> 'series'), null, json_object_agg(day, observation -> 'value' order by time)
     from records where state = 'observation' and day <= $1 group by 1
     union all
     select id, 'watchlist', value, null, value || ' (' || name || ')', 'watchlist/' || name, json_object_agg(day, count)
     from (select ${WATCHED_ID} as id, l.name, min(t.value) as value, t.day, count(*) from ${WATCHED}
           where t.day <= $1 group by 1, l.name, t.day) c
     group by id, name, value`,
    until,
  );
}

/** The days on which anything was collected, relevant or not, keyed by `posts`, `complaints` and each watchlist. */
export async function collectedDays(db: Queryable, until: string): Promise<Map<string, string[]>> {
  const rows = await select<{ name: string; days: string[] }>(
    db,
    `select name, json_agg(distinct day) as days from (
       select case kind when 'complaint' then 'complaints' else 'posts' end as name, day
       from ${CURRENT_TOTALS} where day <= $1 and kind <> 'observation'
       union all
       select distinct 'watchlist/' || l.name, r.day
       from watch_results w join watchlists l on l.id = w.list_id join records r on r.id = w.record_id where r.day <= $1) c
     group by name`,
    until,
  );
  return new Map(rows.map(({ name, days }) => [name, days.sort()]));
}

/** The records that a series counted on these days, newest first. */
export async function seriesRecordIds(
  db: Queryable,
  { id, kind, subject, borough }: Pick<Counted, 'id' | 'kind' | 'subject' | 'borough'>,
  [first, last]: [string, string],
  limit: number,
): Promise<string[]> {
  const during = `time >= ${startOf('$1::date')} and time < ${startOf('$2::date + 1')}`;
  const [from, ...values] =
    kind === 'official'
      ? [`records r where state = 'observation' and ${OFFICIAL_ID} = $4 and ${during}`, id]
      : kind === 'watchlist'
        ? [`${WATCHED} where ${WATCHED_ID} = $4 and t.day between $1 and $2`, id]
        : [
            `internal_counted_records r where kind = $4 and subject = $5 and ($6::text is null or borough = $6) and ${during}`,
            kind,
            subject,
            borough,
          ];
  const sql = `select r.id from ${from} order by r.day desc, r.id limit $3`;
  return (await select<{ id: string }>(db, sql, first, last, limit, ...values)).map((row) => row.id);
}

export interface PlacedCase {
  id: string;
  day: string;
  latitude: number;
  longitude: number;
  borough: string;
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
    `select subject, json_agg(json_build_object('id', r.id, 'day', r.day, 'latitude', latitude, 'longitude', longitude,
       'borough', r.borough, 'neighborhood', neighborhood)) as cases
     from internal_counted_records c join records r using (id)
     where c.kind = $1 and c.day > $2::date - $3::int and c.day <= $2 and latitude is not null group by subject`,
    kind,
    lastDay,
    days,
  );
}
