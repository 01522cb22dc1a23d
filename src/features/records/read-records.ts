import type { Correction } from '../../domain/analysis/correction.ts';
import type { Findings } from '../../domain/analysis/findings.ts';
import type { Place } from '../../domain/city/place.ts';
import { inPages } from '../../domain/pages.ts';
import type { State } from '../../domain/records/outcomes.ts';
import { type Database, type Queryable, select, stream } from '../../platform/postgres/database.ts';
import type { ParsedFields } from './columns.ts';
import {
  AUTHOR_HASH,
  columnList,
  columnNames,
  FINDING_COLUMNS,
  PARSED_COLUMNS,
  PLACE_COLUMNS,
  versionOf,
} from './columns.ts';
import { conditionOf, type RecordFilter } from './record-filter.ts';

export interface StoredRecord extends ParsedFields, Findings, Place {
  id: string;
  time: Date;
  own_time: Date | null;
  first_seen: Date;
  topic: string;
  version: string;
  duplicate_of: string | null;
  embedding_hash: string | null;
  state: State;
  expired: boolean;
  author_hash: string | null;
  correction: Correction | null;
}

export interface FullRecord extends StoredRecord {
  original: string;
  logged_at: Date;
  processed_at: Date;
  previous_values: number[] | null;
}

/** The columns that the pipeline fills in, which come from neither the parser nor the analysis. */
const BOOKKEEPING: (keyof StoredRecord)[] = [
  'id',
  'time',
  'own_time',
  'first_seen',
  'topic',
  'duplicate_of',
  'embedding_hash',
  'state',
  'expired',
  'correction',
];

const COLUMNS = `${columnList([...BOOKKEEPING, ...columnNames({ ...PARSED_COLUMNS, ...FINDING_COLUMNS, ...PLACE_COLUMNS })])},
  ${versionOf('r')} as version, ${AUTHOR_HASH} as author_hash`;

export function getRecords(db: Queryable, ids: string[]): Promise<StoredRecord[]> {
  return select(db, `select ${COLUMNS} from records r where id = any($1) order by id`, ids);
}

/** Yields those of the records that are stored, in id order. */
export async function* recordPages(db: Queryable, ids: string[]): AsyncGenerator<StoredRecord[]> {
  const sizes = await select<{ id: string; bytes: number }>(
    db,
    'select id, octet_length(text) as bytes from records where id = any($1) order by id',
    ids,
  );
  for await (const page of inPages(sizes, (row) => row.bytes)) {
    yield getRecords(
      db,
      page.map((row) => row.id),
    );
  }
}

export function streamRecords(db: Database, filter: RecordFilter): AsyncIterable<FullRecord> {
  const { where, values } = conditionOf(filter);
  return stream(
    db,
    `select ${COLUMNS}, original, logged_at, processed_at,
       case when kind = 'observation' then array(
         select value from observation_values v
         where v.record_id = r.id and v.value <> (r.observation -> 'value')::float8 order by v.first_seen, v.value)
       end as previous_values
     from records r
     where ${where} order by time, id`,
    ...values,
  );
}

/** The ids of the records that belong in Chroma, a page at a time. */
export async function* indexableIdPages(db: Queryable, size: number): AsyncGenerator<string[]> {
  for (let after = ''; ; ) {
    const rows = await select<{ id: string }>(
      db,
      "select id from records where id > $1 and state in ('indexed', 'pending') order by id limit $2",
      after,
      size,
    );
    const last = rows.at(-1);
    if (!last) return;
    yield rows.map((row) => row.id);
    after = last.id;
  }
}

/** Filters the ids to the records that may be in Chroma. */
export async function everIndexableIds(db: Queryable, ids: string[]): Promise<string[]> {
  const rows = await select<{ id: string }>(db, 'select id from records where id = any($1) and ever_indexable', ids);
  return rows.map(({ id }) => id);
}
