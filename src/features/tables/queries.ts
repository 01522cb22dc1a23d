import { type Queryable, select } from '../../platform/postgres/database.ts';

/** SQL that selects the ids with the prefix $1 by the primary key. What follows a prefix is always ASCII. */
const HAS_PREFIX = "id > $1 and id < $1 || '~'";

export interface StoredSeriesFacts {
  key: string;
  layout: string;
  measure: string;
  subject: string;
}

/** A series that was imported in several ways is listed once for each. */
export function storedSeriesOf(db: Queryable, source: string): Promise<StoredSeriesFacts[]> {
  return select(
    db,
    `select distinct observation #>> '{table,key}' as key, observation #>> '{table,layout}' as layout,
       observation ->> 'metric' as measure, observation #>> '{table,subject}' as subject
     from records where ${HAS_PREFIX} and observation ? 'table'`,
    `${source}:table/`,
  );
}

/** The message of each of a series' values, by date. */
export async function storedValues(db: Queryable, idPrefix: string): Promise<Map<string, string>> {
  const sql = `select right(id, 10) as date, original from records where ${HAS_PREFIX}`;
  return new Map(
    (await select<{ date: string; original: string }>(db, sql, idPrefix)).map(({ date, original }) => [date, original]),
  );
}

export interface DataSetSummary {
  name: string;
  series: number;
  subjects: string[];
  first: string;
  last: string;
}

/** As of the last detection. */
export function listDataSets(db: Queryable): Promise<DataSetSummary[]> {
  return select(
    db,
    `select data_set as name, count(*) as series, array_agg(distinct subject) as subjects, min(start) as first,
       max(step_day(start, step_days, cardinality(counts) - 1)) as last
     from series where data_set is not null group by 1 order by 1`,
  );
}
