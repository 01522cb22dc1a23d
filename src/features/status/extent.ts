import type { Queryable } from '../../platform/postgres/database.ts';
import { selectOne } from '../../platform/postgres/database.ts';
import { startOf } from '../records/index.ts';

export interface Extent {
  first: string | null;
  last: string | null;
  /**
   * The last day, ignoring official counts and records with no time of their own, which can be later than all other
   * data.
   */
  last_text: string | null;
  /** The last day, ignoring only records with no time of their own. */
  last_dated: string | null;
  stamp: string;
}

/** The range of days that have data, up to today, and a stamp that changes whenever any displayed data changes. */
export function extent(db: Queryable, today: string): Promise<Extent> {
  const lastDay = (where: string): string =>
    `(select day from records where time < ${startOf('$1::date + 1')} and ${where} order by time desc limit 1)`;
  return selectOne(
    db,
    `select (select day from records order by time limit 1) as first, ${lastDay('true')} as last,
       ${lastDay("kind <> 'observation' and own_time is not null")} as last_text, ${lastDay('own_time is not null')} as last_dated,
       md5(concat_ws('/', (select max(id) from batches),
         (select string_agg(id || state || coalesce(error, ''), '' order by id) from batches where state <> 'committed'),
         (select sum(hashtext(id || hash || coalesce(forecast_hash, ''))) from series),
         (select sum(hashtext(concat(id, state, observed, note))) from alerts),
         (select sum(hashtext(hash)) from stored_situations), (select max(id) from situation_log),
         (select max(id) from audit_log),
         (select sum(id) from watchlist_versions))) as stamp`,
    today,
  );
}
