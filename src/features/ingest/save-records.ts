import type { Findings } from '../../domain/analysis/findings.ts';
import type { Place } from '../../domain/city/place.ts';
import type { SourceRecord } from '../../domain/records/record.ts';
import { select, type Transaction } from '../../platform/postgres/database.ts';
import { type ColumnTypes, columnsOf, unnest } from '../../platform/postgres/unnest.ts';
import type { Rejection } from '../records/rejections.ts';
import type { BatchMessage } from './ledger/batch-messages.ts';

export interface ScoredMessage {
  message: BatchMessage;
  record: SourceRecord;
  findings: Findings;
  /** Left out for a record that is bound for Chroma, which keeps its place until `savePlaces` gives it another. */
  place?: Place;
}

export interface VersionPlace {
  id: string;
  version: string;
  place: Place;
}

/** The newest of one id's messages in a page, with what the others add to it. */
interface Arrival {
  id: string;
  position: number;
  first_position: number;
  first_seen: Date;
  own_time: Date | null;
  scored: ScoredMessage;
}

interface Saved {
  id: string;
  ever_indexable: boolean;
}

const PARSED = {
  source: 'text',
  kind: 'text',
  text: 'text',
  author: 'text',
  url: 'text',
  link: 'text',
  hints: 'jsonb',
  observation: 'jsonb',
};
const FOUND: ColumnTypes<Findings> = {
  relevant: 'boolean',
  reason: 'text',
  confidence: 'float8',
  severity: 'text',
  diseases: 'text[]',
  symptoms: 'text[]',
  hazards: 'text[]',
  syndromes: 'text[]',
  mention: 'text',
  sentiment: 'text',
  sentiment_probability: 'float8',
  matches: 'jsonb',
  lexicon_version: 'text',
};
const PLACED: ColumnTypes<Place> = {
  borough: 'text',
  neighborhood: 'text',
  latitude: 'float8',
  longitude: 'float8',
  zip: 'text',
  location_source: 'text',
  location_precision: 'text',
  places: 'jsonb',
};
const PLACE = Object.keys(PLACED);
const ANALYSED = [...Object.keys(PARSED), ...Object.keys(FOUND), 'own_time'];
const VERSION = ['logged_at', 'topic', 'partition', '"offset"'];
const REPLACED = [...ANALYSED, ...VERSION, 'original'];

const of = (table: string, columns: string[]): string => columns.map((column) => `${table}.${column}`).join(', ');

const ARRIVED = {
  id: 'text',
  position: 'int',
  first_position: 'int',
  first_seen: 'timestamptz',
  own_time: 'timestamptz',
};

/**
 * Stores the newest version of each record, whichever order versions arrive in. Returns the ids of those that Chroma
 * may hold or need.
 */
export async function saveRecords(tx: Transaction, batchId: number, messages: ScoredMessage[]): Promise<string[]> {
  const newest = newestVersions(messages);
  const sent = unnest(2, [
    ...columnsOf(ARRIVED, newest),
    ...columnsOf(
      PARSED,
      newest.map(({ scored }) => scored.record),
    ),
    ...columnsOf(
      FOUND,
      newest.map(({ scored }) => scored.findings),
    ),
    ...columnsOf(
      PLACED,
      newest.map(({ scored }) => scored.place),
    ),
  ]);
  const placed = PLACE.map((name) => (name === 'places' ? "coalesce(s.places, '[]')" : `s.${name}`));
  const kept = PLACE.map((name) => `case when excluded.ever_indexable then records.${name} else excluded.${name} end`);
  const saved = await select<Saved>(
    tx,
    `insert into records (id, ${REPLACED}, ${PLACE}, first_seen, first_batch, first_position, ever_indexable)
     select s.id, ${of('s', ANALYSED)}, ${of('m', VERSION)}, m.original, ${placed},
       s.first_seen, $1, s.first_position, s.relevant and s.kind <> 'observation'
     from (select * from ${sent.sql} s order by id collate "C") s,
       lateral (select * from batch_messages where batch_id = $1 and position = s.position limit 1) m
     on conflict (id) do update set (${REPLACED}, ${PLACE}) = (${of('excluded', REPLACED)}, ${kept}),
       first_seen = least(records.first_seen, excluded.first_seen),
       ever_indexable = records.ever_indexable or excluded.ever_indexable,
       embedding_hash = case when excluded.ever_indexable then records.embedding_hash end,
       processed_at = now(), expired = false
     where (${of('excluded', VERSION)}) >= (${of('records', VERSION)})
     returning id, ever_indexable`,
    batchId,
    ...sent.values,
  );
  const savedIds = new Set(saved.map(({ id }) => id));
  const older = await noteEarlierSightings(
    tx,
    newest.filter(({ id }) => !savedIds.has(id)),
  );
  await saveObservationValues(tx, messages);
  return [...saved, ...older].filter(({ ever_indexable }) => ever_indexable).map(({ id }) => id);
}

/** The messages come in the order of their ids and positions, and are from one partition or all of different ids. */
function newestVersions(messages: ScoredMessage[]): Arrival[] {
  const arrivals: Arrival[] = [];
  for (const scored of messages) {
    const { record_id: id, position, logged_at } = scored.message;
    const arrival = {
      id,
      position,
      first_position: position,
      first_seen: logged_at,
      own_time: scored.record.time,
      scored,
    };
    const earlier = arrivals.at(-1)?.id === id ? arrivals.pop() : undefined;
    if (!earlier) arrivals.push(arrival);
    else {
      const first_seen = new Date(Math.min(+logged_at, +earlier.first_seen));
      const newer = logged_at >= earlier.scored.message.logged_at ? arrival : earlier;
      arrivals.push({ ...newer, first_position: earlier.first_position, first_seen });
    }
  }
  return arrivals;
}

/** A version that lost to the stored one may still be the first that was seen. Returns the records for which it is. */
async function noteEarlierSightings(tx: Transaction, lost: Arrival[]): Promise<Saved[]> {
  if (lost.length === 0) return [];
  return select(
    tx,
    `update records r set first_seen = l.first_seen from unnest($1::text[], $2::timestamptz[]) l (id, first_seen)
     where r.id = any($1) and r.id = l.id and l.first_seen < r.first_seen returning r.id, ever_indexable`,
    lost.map(({ id }) => id),
    lost.map(({ first_seen }) => first_seen),
  );
}

async function saveObservationValues(tx: Transaction, messages: ScoredMessage[]): Promise<void> {
  const observations = messages.filter(({ record }) => record.observation);
  if (observations.length === 0) return;
  await tx.query(
    `insert into observation_values (record_id, value, first_seen)
     select id, value, min(seen) from unnest($1::text[], $2::float8[], $3::timestamptz[]) o (id, value, seen) group by 1, 2
     on conflict (record_id, value) do update set first_seen = least(observation_values.first_seen, excluded.first_seen)`,
    [
      observations.map(({ message }) => message.record_id),
      observations.map(({ record }) => record.observation?.value),
      observations.map(({ message }) => message.logged_at),
    ],
  );
}

/** Every writer takes its records in the order of their ids, so that none waits on another in a circle. */
export async function lockRecords(tx: Transaction, ids: string[]): Promise<void> {
  await tx.query('select from records where id = any($1) order by id for no key update', [ids]);
}

/** A place holds only for the version that it was found in: a newer version has its own batch to locate it. */
export async function savePlaces(tx: Transaction, places: VersionPlace[]): Promise<void> {
  if (places.length === 0) return;
  const ids = places.map(({ id }) => id);
  await lockRecords(tx, ids);
  const sent = unnest(1, [
    ...columnsOf({ id: 'text', version: 'text' }, places),
    ...columnsOf(
      PLACED,
      places.map(({ place }) => place),
    ),
  ]);
  await tx.query(
    `update records r set (${PLACE}) = (${of('p', PLACE)}) from ${sent.sql} p
     where r.id = any($1) and r.id = p.id and p.version = ${versionOf('r')}`,
    sent.values,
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
