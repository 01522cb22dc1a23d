// The series and the placed cases of imported tables.
import { divisionOf } from '../../domain/city/divisions.ts';
import type { TableFacts } from '../../domain/records/record.ts';
import { type Queryable, select } from '../../platform/postgres/database.ts';
import { conditionOf, DIVISION, divisionColumns, type FacetFilter, startOf } from '../records/index.ts';
import type { PlacedCase, SeriesName } from './counts.ts';

const HAS_CASES = "(observation -> 'table') ? 'cases'";
const CASES = "jsonb_array_elements(observation #> '{table,cases}') c";

export interface ImportedSeries extends SeriesName, Pick<TableFacts, 'step' | 'rate'> {
  source: string;
  /** A value's id is this and its date. */
  idPrefix: string;
  days: Record<string, number>;
}

/** Each series is described by its latest value. */
export function importedSeries(db: Queryable, source: string, until: string): Promise<ImportedSeries[]> {
  return select(
    db,
    `select concat_ws('/', 'official', source, observation ->> 'series',
         nullif(row_number() over (partition by source, observation ->> 'series' order by prefix), 1)) as id,
       'official' as kind, observation #>> '{table,subject}' as subject, ${divisionColumns(DIVISION)}, observation ->> 'series' as label, source,
       observation #>> '{table,step}' as step, observation #> '{table,rate}' as rate, prefix as "idPrefix", days
     from (select left(id, -10) as prefix, max(id) as latest, json_object_agg(day, observation -> 'value') as days
           from records where state = 'observation' and source = $2 and day <= $1 and observation ? 'table' group by 1) s
     join records on id = latest`,
    until,
    source,
  );
}

export async function importedRecordIds(
  db: Queryable,
  idPrefix: string,
  [first, last]: [string, string],
  limit: number,
): Promise<string[]> {
  const sql = 'select id from records where id between $1 and $2 order by id desc limit $3';
  return (await select<{ id: string }>(db, sql, idPrefix + first, idPrefix + last, limit)).map(({ id }) => id);
}

export interface ImportedCases {
  source: string;
  subject: string;
  lastDay: string;
  cases: (PlacedCase & { count: number })[];
}

/** For each daily or weekly data set and subject, the cases with coordinates in its last `days` days. */
export function importedCases(db: Queryable, until: string, days: number): Promise<ImportedCases[]> {
  return select(
    db,
    `with sets as (
       select data_set as source, subject, max(step_day(start, step_days, cardinality(counts) - 1)) as last
       from series where data_set is not null and step_days <= 7 and start <= $1 group by 1, 2)
     select s.source, s.subject, last as "lastDay", array_to_json(array(
       select json_build_object('id', id, 'source', s.source, 'day', day, 'count', c -> 0,
         'borough', c -> 1, 'neighborhood', c -> 2, 'latitude', c -> 3, 'longitude', c -> 4)
       from records r, ${CASES}
       where r.source = s.source and observation #>> '{table,subject}' = s.subject and ${HAS_CASES} and c ->> 3 is not null
         and time >= ${startOf('last - $2::int + 1')} and time < ${startOf('last + 1')})) as cases
     from sets s`,
    until,
    days,
  );
}

/** Counts imported cases by borough and neighbourhood. They have no category, severity, mention or sentiment to match. */
export async function importedByPlace(
  db: Queryable,
  { disease, source, since, before, borough, neighborhoods, scope, inCity, ...ofPosts }: FacetFilter,
): Promise<{ borough: string | null; neighborhood: string | null; count: number }[]> {
  if (Object.values(ofPosts).some((value) => value !== undefined)) return [];
  const { where, values } = conditionOf({ disease, source, since, before, scope, inCity });
  const rows = await select<{ borough: string | null; neighborhood: string | null; count: number }>(
    db,
    `select c ->> 1 as borough, c ->> 2 as neighborhood, sum((c -> 0)::float8) as count from records, ${CASES}
     where ${HAS_CASES} and ${where} group by 1, 2`,
    ...values,
  );
  return rows.filter(
    (row) =>
      (borough === undefined || borough === divisionOf(row)) &&
      (neighborhoods?.includes(row.neighborhood ?? '') ?? true),
  );
}
