import type { LimitOffset } from '../../platform/postgres/database.ts';
import { type Queryable, select, selectOne } from '../../platform/postgres/database.ts';
import { conditionOf, type FacetFilter, type RecordFilter } from './record-filter.ts';

/** Newest first. */
export async function pageOfRecordIds(
  db: Queryable,
  filter: RecordFilter,
  { limit, offset }: LimitOffset,
): Promise<string[]> {
  const { where, values } = conditionOf(filter);
  const n = values.length;
  const { state, relevant, duplicateOf } = filter;
  const table =
    state === 'indexed' && relevant === undefined && duplicateOf === undefined ? 'record_facets' : 'records';
  const sql = `select id from ${table} where ${where} order by time desc, id limit $${n + 1} offset $${n + 2}`;
  return (await select<{ id: string }>(db, sql, ...values, limit, offset)).map(({ id }) => id);
}

/** The ids of the matching records that Chroma should hold. */
export async function indexedIds(db: Queryable, filter: FacetFilter, limit?: number): Promise<string[]> {
  const { where, values } = conditionOf({ ...filter, state: 'indexed', expired: false });
  const sql = `select to_json(array(select id from record_facets where ${where} limit $${values.length + 1})) as ids`;
  return (await selectOne<{ ids: string[] }>(db, sql, ...values, limit)).ids;
}

export async function countDuplicates(db: Queryable, ids: string[]): Promise<Map<string, number>> {
  const sql = 'select duplicate_of as id, count(*) from records where duplicate_of = any($1) group by 1';
  return new Map((await select<{ id: string; count: number }>(db, sql, ids)).map(({ id, count }) => [id, count]));
}

/** Counts indexed records by borough and neighbourhood. */
export function countByPlace(
  db: Queryable,
  filter: FacetFilter,
): Promise<{ borough: string | null; neighborhood: string | null; count: number }[]> {
  const { where, values } = conditionOf({ ...filter, state: 'indexed' });
  return select(
    db,
    `select borough, neighborhood, count(*) from record_facets where ${where} and ${isDated(filter)} group by 1, 2`,
    ...values,
  );
}

/** Counts indexed records by field and value, most common first within each field. */
export function countByField(
  db: Queryable,
  filter: FacetFilter,
): Promise<{ field: string; name: string; count: number }[]> {
  const { where, values } = conditionOf({ ...filter, state: 'indexed' });
  return select(
    db,
    `with alike as (select symptoms, severity, sentiment, mention, source, count(*) from record_facets
       where ${where} and ${isDated(filter)} group by 1, 2, 3, 4, 5)
     select field, name, sum(count)::bigint as count from alike, lateral (
       values ('severity', severity), ('sentiment', sentiment), ('mention', mention), ('source', source)
       union all select 'symptoms', unnest(symptoms)) f (field, name)
     group by 1, 2 order by 3 desc, 2`,
    ...values,
  );
}

/** SQL that leaves records with an unreadable date out of the counts for a period. */
function isDated({ since, before }: FacetFilter): string {
  return since || before ? 'not exists (select from records u where u.id = record_facets.id and u.undated)' : 'true';
}
