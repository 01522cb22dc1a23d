import type { Findings } from '../analysis/findings.ts';
import type { Place } from '../analysis/places/place.ts';
import type { SourceRecord } from '../records/record.ts';
import { select, type Transaction } from './database.ts';
import type { Rejection } from './rejections.ts';

export interface ScoredMessage {
  position: number;
  record: SourceRecord;
  score: Findings;
}

export type VersionPlace = Place & { id: string; version: string };

const PARSED = ['source', 'kind', 'text', 'author', 'url', 'link', 'hints', 'observation', 'own_time'];
const SCORED = [
  'relevant',
  'reason',
  'confidence',
  'severity',
  'diseases',
  'symptoms',
  'hazards',
  'syndromes',
  'mention',
  'sentiment',
  'sentiment_probability',
  'matches',
  'lexicon_version',
];
const VERSION = ['logged_at', 'topic', 'partition', '"offset"'];
const REPLACED = [...PARSED, ...SCORED, ...VERSION, 'original'];

const of = (table: string, columns: string[]): string => columns.map((column) => `${table}.${column}`).join(', ');

/** Stores the newest version of each record, whichever order versions arrive in. */
export async function saveRecords(tx: Transaction, batchId: number, messages: ScoredMessage[]): Promise<void> {
  const rows = messages.map(({ position, record, score }) => ({
    ...record,
    ...score,
    own_time: record.time,
    first_position: position,
  }));
  await tx.query(
    `insert into records (id, ${REPLACED.join(', ')}, first_seen, first_batch, first_position, ever_indexable)
     select distinct on (s.id) s.id, ${of('s', [...PARSED, ...SCORED])}, ${of('m', VERSION)}, m.original,
       min(m.logged_at) over same, $1, min(m.position) over same, s.relevant and s.kind <> 'observation'
     from json_populate_recordset(null::records, $2) s,
       lateral (select * from batch_messages where batch_id = $1 and position = s.first_position limit 1) m
     window same as (partition by s.id)
     order by s.id, (${of('m', VERSION)}) desc
     on conflict (id) do update set (${REPLACED.join(', ')}) = (${of('excluded', REPLACED)}),
       ever_indexable = records.ever_indexable or excluded.ever_indexable,
       embedding_hash = case when excluded.ever_indexable then records.embedding_hash end,
       processed_at = now(), expired = false
     where (${of('excluded', VERSION)}) >= (${of('records', VERSION)})`,
    [batchId, JSON.stringify(rows)],
  );
  const positions = messages.map((message) => message.position);
  await tx.query(
    `update records set first_seen = m.logged_at
     from (select record_id, min(logged_at) as logged_at from batch_messages
           where batch_id = $1 and position = any($2) group by record_id) m
     where id = any($3) and id = m.record_id and m.logged_at < first_seen`,
    [batchId, positions, messages.map((message) => message.record.id)],
  );
  const observations = messages.filter((message) => message.record.observation);
  if (observations.length === 0) return;
  await tx.query(
    `insert into observation_values (record_id, value, first_seen)
     select m.record_id, o.value, min(m.logged_at)
     from unnest($2::int[], $3::float8[]) o (position, value) join batch_messages m using (position)
     where m.batch_id = $1 group by 1, 2
     on conflict (record_id, value) do update set first_seen = least(observation_values.first_seen, excluded.first_seen)`,
    [batchId, observations.map((o) => o.position), observations.map((o) => o.record.observation?.value)],
  );
}

/** Every writer takes its records in the order of their ids, so that none waits on another in a circle. */
export async function lockRecords(tx: Transaction, ids: string[]): Promise<void> {
  await tx.query('select from records where id = any($1) order by id for no key update', [ids]);
}

/** A place holds only for the version that it was found in: a newer version has its own batch to locate it. */
export async function savePlaces(tx: Transaction, places: VersionPlace[]): Promise<void> {
  if (places.length === 0) return;
  const ids = places.map((place) => place.id);
  await lockRecords(tx, ids);
  await tx.query(
    `update records r set (borough, neighborhood, latitude, longitude, zip, location_source, location_precision, places) =
       (p.borough, p.neighborhood, p.latitude, p.longitude, p.zip, p."locationSource", p.precision, p.places)
     from json_to_recordset($1) p (id text, version text, borough text, neighborhood text, latitude float8,
       longitude float8, zip text, "locationSource" text, precision text, places jsonb)
     where r.id = any($2) and r.id = p.id and p.version = ${versionOf('r')}`,
    [JSON.stringify(places), ids],
  );
}

export function versionOf(table: string): string {
  return `concat_ws('/', extract(epoch from ${table}.logged_at), ${of(table, VERSION.slice(1))})`;
}

/** Returns the message that the record came in, unless it was gone already. */
export async function deleteRecord(tx: Transaction, id: string): Promise<Omit<Rejection, 'reason'> | undefined> {
  const [message] = await select<Omit<Rejection, 'reason'>>(
    tx,
    `delete from records where id = $1
     returning topic, partition, "offset", logged_at, id as origin, convert_to(original, 'UTF8') as value`,
    id,
  );
  return message;
}
