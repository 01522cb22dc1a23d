import type { Fingerprint } from '../../../domain/analysis/duplicates/fingerprint.ts';
import { select, type Transaction } from '../../../platform/postgres/database.ts';
import { lockRecords } from '../../records/index.ts';

export interface StoredFingerprint {
  id: string;
  time: Date;
  fingerprint: Fingerprint;
}

export async function getFingerprints(tx: Transaction, ids: string[]): Promise<Map<string, StoredFingerprint>> {
  const rows = await select<StoredFingerprint>(
    tx,
    'select record_id as id, time, fingerprint::json from fingerprints where record_id = any($1)',
    ids,
  );
  return new Map(rows.map((row) => [row.id, row]));
}

export async function removeFingerprints(tx: Transaction, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  await tx.query(
    `with gone as (delete from fingerprints where record_id = any($1) returning *)
     delete from fingerprint_keys where ctid = any(array(
       select (select ctid from fingerprint_keys k where (k.key, k.time, k.record_id) = (own, gone.time, gone.record_id))
       from gone, unnest(gone.keys) own))`,
    [ids],
  );
}

export async function addFingerprints(tx: Transaction, fingerprints: StoredFingerprint[]): Promise<void> {
  if (fingerprints.length === 0) return;
  const rows = fingerprints.map(({ id, time, fingerprint }) => ({
    record_id: id,
    time,
    keys: fingerprint.keys,
    fingerprint: JSON.stringify(fingerprint),
  }));
  await tx.query(
    `with added as (
       insert into fingerprints select * from json_populate_recordset(null::fingerprints, $1)
       returning record_id, time, keys)
     insert into fingerprint_keys select unnest(keys), time, record_id from added`,
    [JSON.stringify(rows)],
  );
}

/**
 * Call this before `earlierCandidates`. It lasts until the transaction ends. Postgres expects few records per key, and
 * would otherwise fetch and sort them all: every duplicate of a viral post, once for each duplicate.
 */
export async function disableBitmapScans(tx: Transaction): Promise<void> {
  await tx.query('set local enable_bitmapscan = off');
}

/** For each record, the first `limit` earlier ones within the window that share a key with it, earliest first. */
export function earlierCandidates(
  tx: Transaction,
  ids: string[],
  days: number,
  limit: number,
): Promise<{ id: string; candidates: string[] }[]> {
  return select(
    tx,
    `select f.record_id as id, array(
       select record_id from (
         select distinct c.time, c.record_id from unnest(f.keys) own, lateral (
           select time, record_id from fingerprint_keys k
           where k.key = own and k.time between f.time - make_interval(hours => 24 * $2) and f.time
             and (k.time, k.record_id) < (f.time, f.record_id)
           order by time, record_id limit $3) c
         order by c.time, c.record_id limit $3) earliest) as candidates
     from fingerprints f where f.record_id = any($1)`,
    ids,
    days,
    limit,
  );
}

/** Later records that might become duplicates of these: they share a key, and have no earlier original. */
export async function laterCandidates(tx: Transaction, ids: string[], days: number): Promise<string[]> {
  const rows = await select<{ id: string }>(
    tx,
    `with earliest as (
       select distinct on (key) key, time, record_id, max(time) over (partition by key) as latest
       from fingerprints, unnest(keys) key where record_id = any($1) order by key, time, record_id),
     later as (
       select distinct on (c.record_id) c.record_id as id, e.time, e.record_id from earliest e, lateral (
         select record_id from fingerprint_keys k
         where k.key = e.key and k.time between e.time and e.latest + make_interval(hours => 24 * $2)
           and (k.time, k.record_id) > (e.time, e.record_id) offset 0) c
       order by c.record_id, e.time, e.record_id)
     select id from later l where coalesce((
       select (o.time, o.record_id) > (l.time, l.record_id) from fingerprints o
       where o.record_id = (select duplicate_of from records where id = l.id)), true)`,
    ids,
    days,
  );
  return rows.map((row) => row.id);
}

export async function duplicatesOf(tx: Transaction, ids: string[]): Promise<string[]> {
  const rows = await select<{ id: string }>(tx, 'select id from records where duplicate_of = any($1)', ids);
  return rows.map((row) => row.id);
}

/** Sets or clears each record's original. Returns the records that became a duplicate or stopped being one. */
export async function saveOriginals(tx: Transaction, originals: Map<string, string | null>): Promise<string[]> {
  const stored = await select<{ id: string; duplicate_of: string | null }>(
    tx,
    'select id, duplicate_of from records where id = any($1)',
    [...originals.keys()],
  );
  const moved = stored.filter((row) => row.duplicate_of !== originals.get(row.id));
  if (moved.length === 0) return [];
  const ids = moved.map((row) => row.id);
  await lockRecords(tx, ids);
  await tx.query(
    `update records r set duplicate_of = o.original, embedding_hash = null
     from unnest($1::text[], $2::text[]) o (id, original) where r.id = any($1) and r.id = o.id`,
    [ids, ids.map((id) => originals.get(id))],
  );
  return moved.filter((row) => row.duplicate_of === null || originals.get(row.id) === null).map((row) => row.id);
}
