// Keeps the counts that detection and situations read, by recounting the pieces that have changed.
import { currentCity } from '../../domain/city/current.ts';
import { type Database, lock, type Queryable, select, transaction } from '../../platform/postgres/database.ts';
import { DIVISION, saveTotals, TAKEN_PIECES, takePieces } from '../records/index.ts';
import { ORIGIN, WATCHED_ID } from './counts.ts';

export interface CountDigest {
  name: string;
  /** That of a series, or `events` for a disease's events elsewhere, or `watched` for what a watchlist has seen. */
  kind: string;
  /** For `official`, the source. */
  subject: string;
  /** The name of its watchlist. */
  list: string | null;
  digest: string;
}

const KEY = 'name, kind, division, list_id';
const digestOf = (...columns: string[]): string => `sum(hashtextextended(concat_ws('/', ${columns}), 0))`;

const PROVENANCE = `hashtextextended(${ORIGIN}, 0) as origin, ${DIVISION} as own_division`;
const recordLists = (id: string): string =>
  `array_agg(${id}) as record_ids, array_agg(distinct origin) as origins, array_remove(array_agg(own_division), null) as divisions`;

/** What the records of the piece `p` add to each count. $3 is whether talk is counted by division too. */
const PIECE_COUNTS = `
  with own as materialized (select id, state, source, undated from records where (day, piece) = (p.day, p.piece)),
  relevant as materialized (select * from records where id = any(array(select id from own where state not in ('irrelevant', 'duplicate'))))
  select concat_ws('/', kind, subject, division) as name, kind, subject, division, null::int as list_id, source, count(*) as records,
    0 as unmatched, ${digestOf('id', 'latitude', 'longitude')} as digest, ${recordLists('id')}
  from (select c.kind, subject, own_division as division, c.source, r.id, latitude, longitude, origin, own_division
        from (select id, latitude, longitude, ${PROVENANCE} from relevant) r, lateral (select * from internal_counted_records where id = r.id offset 0) c) counted
  group by kind, subject, source, grouping sets ((), (division))
  having grouping(division) = 1 or (division is not null and ($3 or kind <> 'discussion'))
  union all
  select 'official/' || source, 'official', source, null, null, source, count(*), 0,
    ${digestOf('id', 'extract(epoch from time)', 'observation', 'diseases', 'borough', 'neighborhood', 'undated')}, null, null, null
  from relevant where state = 'observation' group by source
  union all
  select 'events/' || (event ->> 'disease'), 'events', event ->> 'disease', null, null, source, count(*), 0,
    ${digestOf('id', 'extract(epoch from time)', 'kind', 'event', 'url', 'link', 'left(text, 500)', 'undated')}, null, null, null
  from relevant where category = 'event' and scope = 'elsewhere' and event ->> 'disease' is not null group by event ->> 'disease', source
  union all
  select ${WATCHED_ID}, 'watchlist', min(t.value), null, l.id, source, count(*), 0, ${digestOf('own.id')}, ${recordLists('own.id')}
  from watchlists l, own, lateral (
    select w.tag, w.value, ${PROVENANCE} from (select tag, value from watch_terms where record_id = own.id and list_id = l.id offset 0) w,
      lateral (select * from records where id = own.id and w.tag is not null offset 0) r offset 0) t
  where exists (select from watchlists) and state <> 'duplicate' and not undated group by 1, l.id, source
  union all
  select 'watched/' || list_id, 'watched', '', null, list_id, source, count(*), count(*) filter (where outcome <> 'matched'), 0, null, null, null
  from own, lateral (select list_id, outcome from watch_results where record_id = own.id offset 0) w
  where exists (select from watchlists) group by list_id, source`;

export async function saveCounts(db: Database): Promise<void> {
  await saveTotals(db);
  await transaction(db, async (tx) => {
    await lock(tx, 'counts');
    const taken = await takePieces(tx, 'uncounted_pieces');
    if (!taken) return;
    // No watchlist can be removed before its counts are stored.
    await tx.query('select from watchlists for key share');
    await tx.query(
      `with outdated as (delete from piece_counts where day = any($1) and (day, piece) in ${TAKEN_PIECES})
       insert into piece_counts select p.day, p.piece, c.* from ${TAKEN_PIECES} p, lateral (${PIECE_COUNTS}) c`,
      // An area is too small for talk about it to mean anything.
      [...taken, currentCity().hasDistricts],
    );
    const changed = await select<{ name: string }>(
      tx,
      `with old as (delete from day_counts where day = any($1) returning name, day, digest),
       new as (
         insert into day_counts (day, ${KEY}, source, subject, records, unmatched, digest)
         select day, ${KEY}, source, min(subject), sum(records), sum(unmatched), sum(digest) from piece_counts
         where day = any($1) group by day, ${KEY}, source returning name, day, digest)
       select distinct name from ((table old except all table new) union all (table new except all table old)) differing`,
      [...new Set(taken[0])],
    );
    const names = changed.map(({ name }) => name);
    await tx.query('delete from count_digests where name = any($1)', [names]);
    await tx.query(
      `insert into count_digests (${KEY}, subject, digest)
       select name, min(kind), min(division), min(list_id), min(subject), sum(digest * (day - date '0001-01-01'))
       from day_counts where name = any($1) group by name`,
      [names],
    );
  });
}

/** As of the last `saveCounts`, in the order in which series are detected. */
export function countDigests(db: Queryable): Promise<CountDigest[]> {
  return select(
    db,
    `select c.name, kind, subject, l.name as list, digest from count_digests c left join watchlists l on l.id = list_id
     order by kind = 'official', kind = 'watchlist', kind, subject, division, c.name`,
  );
}
