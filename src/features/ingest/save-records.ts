import { select, type Transaction } from '../../platform/postgres/database.ts';
import { type ColumnTypes, columnsOf, unnest } from '../../platform/postgres/unnest.ts';
import type { AnalysedRecord } from '../analysis/index.ts';
import {
  columnList,
  columnNames,
  dayOf,
  FINDING_COLUMNS,
  PARSED_COLUMNS,
  PLACE_COLUMNS,
  VERSION_COLUMNS,
} from '../records/index.ts';
import type { BatchMessage } from './ledger/batch-messages.ts';
import { saveObservationValues, saveReplacedValues } from './observation-history.ts';

export interface ScoredMessage extends AnalysedRecord {
  message: BatchMessage;
}

/** The newest message for one id in a page, with the first position and time among all that id's messages. */
interface Arrival {
  id: string;
  position: number;
  first_position: number;
  first_seen: Date;
  own_time: Date | null;
  /** Whether it goes on to be deduplicated, embedded and loaded into Chroma. */
  indexable: boolean;
  scored: ScoredMessage;
}

interface Saved {
  id: string;
  ever_indexable: boolean;
}

const PLACE = columnNames(PLACE_COLUMNS);
const ANALYSED = [...columnNames({ ...PARSED_COLUMNS, ...FINDING_COLUMNS }), 'own_time'];
const REPLACED = [...ANALYSED, ...VERSION_COLUMNS, 'original'];

const ARRIVED: ColumnTypes<Omit<Arrival, 'scored'>> = {
  id: 'text',
  position: 'int',
  first_position: 'int',
  first_seen: 'timestamptz',
  own_time: 'timestamptz',
  indexable: 'boolean',
};

/**
 * Stores the newest version of each record, whatever order the versions arrive in. Returns the ids of the records that
 * may be in Chroma or need adding to it.
 */
export async function saveRecords(tx: Transaction, batchId: number, messages: ScoredMessage[]): Promise<string[]> {
  await saveReplacedValues(tx, messages);
  const newest = newestVersions(messages);
  const sent = unnest(2, [
    ...columnsOf(ARRIVED, newest),
    ...columnsOf(
      PARSED_COLUMNS,
      newest.map(({ scored }) => scored.record),
    ),
    ...columnsOf(
      FINDING_COLUMNS,
      newest.map(({ scored }) => scored.findings),
    ),
    ...columnsOf(
      PLACE_COLUMNS,
      newest.map(({ scored }) => scored.place),
    ),
  ]);
  // An indexable record that is already stored keeps its place until the `locate` stage.
  const kept = PLACE.map((name) => `case when excluded.ever_indexable then records.${name} else excluded.${name} end`);
  const saved = await select<Saved>(
    tx,
    `insert into records (id, ${columnList(REPLACED)}, ${PLACE}, first_seen, first_batch, first_position, ever_indexable, day)
     select s.id, ${columnList(ANALYSED, 's')}, ${columnList(VERSION_COLUMNS, 'm')}, m.original, ${columnList(PLACE, 's')},
       s.first_seen, $1, s.first_position, s.indexable, ${dayOf('coalesce(s.own_time, s.first_seen)')}
     from (select * from ${sent.sql} s order by id collate "C") s,
       lateral (select * from batch_messages where batch_id = $1 and position = s.position limit 1) m
     on conflict (id) do update set (${columnList(REPLACED)}, ${PLACE}) = (${columnList(REPLACED, 'excluded')}, ${kept}),
       first_seen = least(records.first_seen, excluded.first_seen),
       ever_indexable = records.ever_indexable or excluded.ever_indexable,
       embedding_hash = case when excluded.ever_indexable then records.embedding_hash end,
       processed_at = now(), expired = false
     where (${columnList(VERSION_COLUMNS, 'excluded')}) >= (${columnList(VERSION_COLUMNS, 'records')})
     returning id, ever_indexable`,
    batchId,
    ...sent.values,
  );
  const savedIds = new Set(saved.map(({ id }) => id));
  const older = await updateFirstSeen(
    tx,
    newest.filter(({ id }) => !savedIds.has(id)),
  );
  await saveObservationValues(tx, messages);
  return [...saved, ...older].filter(({ ever_indexable }) => ever_indexable).map(({ id }) => id);
}

/** Expects messages sorted by id and position, and either all from one partition or all with different ids. */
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
      indexable: scored.findings.relevant && scored.record.kind !== 'observation',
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

/** A version older than the stored one may still move `first_seen` back. Returns the records where it did. */
async function updateFirstSeen(tx: Transaction, superseded: Arrival[]): Promise<Saved[]> {
  if (superseded.length === 0) return [];
  return select(
    tx,
    `update records r set first_seen = l.first_seen from unnest($1::text[], $2::timestamptz[]) l (id, first_seen)
     where r.id = any($1) and r.id = l.id and l.first_seen < r.first_seen returning r.id, ever_indexable`,
    superseded.map(({ id }) => id),
    superseded.map(({ first_seen }) => first_seen),
  );
}
