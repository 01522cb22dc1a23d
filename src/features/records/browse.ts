// Queries behind the dashboard and search.
import type { Counts } from '../../domain/records/outcomes.ts';
import { type Queryable, select, selectOne } from '../../platform/postgres/database.ts';
import { conditionOf, type FacetFilter, type RecordFilter } from './record-filter.ts';
import type { StoredRejection } from './rejections.ts';
import { startOf } from './totals.ts';

export interface Slice {
  limit: number;
  offset: number;
}

/** The latest first. */
export async function pageOfRecordIds(
  db: Queryable,
  filter: RecordFilter,
  { limit, offset }: Slice,
): Promise<string[]> {
  const { where, values } = conditionOf(filter);
  const n = values.length;
  const { state, relevant, duplicateOf } = filter;
  const table =
    state === 'indexed' && relevant === undefined && duplicateOf === undefined ? 'record_facets' : 'records';
  const sql = `select id from ${table} where ${where} order by time desc, id limit $${n + 1} offset $${n + 2}`;
  return (await select<{ id: string }>(db, sql, ...values, limit, offset)).map(({ id }) => id);
}

/** Of the records that Chroma should hold. */
export async function indexedIds(db: Queryable, filter: FacetFilter): Promise<string[]> {
  const { where, values } = conditionOf({ ...filter, state: 'indexed', expired: false });
  const sql = `select to_json(array(select id from record_facets where ${where})) as ids`;
  return (await selectOne<{ ids: string[] }>(db, sql, ...values)).ids;
}

export async function countCopies(db: Queryable, ids: string[]): Promise<Map<string, number>> {
  const sql = 'select duplicate_of as id, count(*) from records where duplicate_of = any($1) group by 1';
  return new Map((await select<{ id: string; count: number }>(db, sql, ids)).map(({ id, count }) => [id, count]));
}

/** Of indexed records. */
export function countByPlace(
  db: Queryable,
  filter: FacetFilter,
): Promise<{ borough: string | null; neighborhood: string | null; count: number }[]> {
  const { where, values } = conditionOf({ ...filter, state: 'indexed' });
  return select(
    db,
    `select borough, neighborhood, count(*) from record_facets where ${where} group by 1, 2`,
    ...values,
  );
}

/** Of indexed records, the commonest first within each field. */
export function countByField(
  db: Queryable,
  filter: FacetFilter,
): Promise<{ field: string; name: string; count: number }[]> {
  const { where, values } = conditionOf({ ...filter, state: 'indexed' });
  return select(
    db,
    `with alike as (select symptoms, severity, sentiment, mention, source, count(*) from record_facets where ${where} group by 1, 2, 3, 4, 5)
     select field, name, sum(count)::bigint as count from alike, lateral (
       values ('severity', severity), ('sentiment', sentiment), ('mention', mention), ('source', source)
       union all select 'symptoms', unnest(symptoms)) f (field, name)
     group by 1, 2 order by 3 desc, 2`,
    ...values,
  );
}

export interface Extent {
  first: string | null;
  last: string | null;
  /** Official counts, and records with no time of their own, can run ahead of all else, so this leaves them out. */
  last_text: string | null;
  stamp: string;
}

/** The days that have data, up to today, and a stamp that changes with anything that a view shows. */
export function extent(db: Queryable, today: string): Promise<Extent> {
  const lastDay = (where: string): string =>
    `(select day from records where time < ${startOf('$1::date + 1')} and ${where} order by time desc limit 1)`;
  return selectOne(
    db,
    `select (select day from records order by time limit 1) as first, ${lastDay('true')} as last,
       ${lastDay("kind <> 'observation' and own_time is not null")} as last_text,
       md5(concat_ws('/', (select max(id) from batches),
         (select string_agg(id || state || coalesce(error, ''), '' order by id) from batches where state <> 'committed'),
         (select sum(hashtext(id || hash || coalesce(forecast_hash, ''))) from series),
         (select sum(hashtext(concat(id, state, observed, note))) from alerts),
         (select sum(id) from watchlist_versions))) as stamp`,
    today,
  );
}

export interface BatchRow {
  id: number;
  created_at: Date;
  committed_at: Date | null;
  counts: Counts | null;
}

export function pageOfBatches(db: Queryable, state: string | undefined, { limit, offset }: Slice): Promise<BatchRow[]> {
  return select(
    db,
    `select id, created_at, committed_at, stages -> 'commit' as counts from batches
     where $1::text is null or state = $1 order by id desc limit $2 offset $3`,
    ...[state, limit, offset],
  );
}

/** With only the start of each one's bytes. */
export function pageOfRejections(db: Queryable, { limit, offset }: Slice): Promise<StoredRejection[]> {
  return select(
    db,
    `select id, topic, partition, "offset", logged_at, origin, reason, substr(value, 1, 500) as value from rejections
     order by logged_at desc, id limit $1 offset $2`,
    ...[limit, offset],
  );
}

export function pageOfMatches(
  db: Queryable,
  listId: number,
  { limit, offset }: Slice,
): Promise<{ id: string; terms: { tag: string; value: string }[]; domains: string[] }[]> {
  return select(
    db,
    `select r.id, verdict -> 'terms' as terms, verdict -> 'domains' as domains
     from watch_results w join records r on r.id = w.record_id where list_id = $1 and outcome = 'matched'
     order by r.time desc, r.id limit $2 offset $3`,
    ...[listId, limit, offset],
  );
}

export async function latestIdsOfTopics(db: Queryable, topics: string[] | null, limit: number): Promise<string[]> {
  const sql =
    "select id from records where coalesce(topic = any($1), true) and kind <> 'observation' order by time desc limit $2";
  return (await select<{ id: string }>(db, sql, topics, limit)).map(({ id }) => id);
}
