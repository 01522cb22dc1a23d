import type { DivisionFields } from '../../domain/city/divisions.ts';
import { cleanText } from '../../domain/records/text.ts';
import { type Queryable, select, selectOne, type Transaction } from '../../platform/postgres/database.ts';
import { DIVISION } from '../records/index.ts';
import type { SeriesKind } from '../series/index.ts';

/** What detection or the scan found. */
export interface Finding extends DivisionFields {
  type: 'rise' | 'cluster';
  series: string;
  kind: SeriesKind;
  subject: string;
  title: string;
  first_day: string;
  last_day: string;
  /** `observed`, `expected` and `threshold` are sums over the alert's days. */
  observed: number;
  expected: number | null;
  threshold: number | null;
  method: string;
  settings: { step_days?: number; rate?: boolean; [name: string]: unknown };
  cluster: {
    latitude: number;
    longitude: number;
    radius_km: number;
    neighborhoods: string[];
    p: number;
    recurrence_days: number;
  } | null;
}

export type AlertState = 'open' | 'acknowledged' | 'withdrawn';

export interface Alert extends Finding {
  id: number;
  state: AlertState;
  note: string | null;
  raised_at: Date;
  acknowledged_at: Date | null;
  acknowledged_by: string | null;
  /** Every acknowledgement, oldest first. `note` is the latest note among them. */
  notes: { at: string; by: string | null; note: string | null }[];
}

export interface Announced {
  announced_observed: number | null;
  announced_day: string | null;
  announcements: number;
}

const FINDING_COLUMNS = `type, series, kind, subject, borough, neighborhood, title, first_day, last_day, observed, expected, threshold, method,
  settings, cluster`;
const COLUMNS = `id, ${FINDING_COLUMNS}, state, note, raised_at, acknowledged_at, acknowledged_by, notes`;

export async function getAlert(db: Queryable, id: number): Promise<Alert | undefined> {
  return (await select<Alert>(db, `select ${COLUMNS} from alerts where id = $1::bigint`, id))[0];
}

/** Newest first. */
export function listAlerts(
  db: Queryable,
  filter: { states: AlertState[]; subject?: string; borough?: string; since?: string; until?: string },
  { limit, offset = 0 }: { limit?: number; offset?: number } = {},
): Promise<Alert[]> {
  return select(
    db,
    `select ${COLUMNS} from alerts
     where state = any($1) and subject = coalesce($2, subject) and ($3::text is null or ${DIVISION} = $3)
       and last_day >= coalesce($4, last_day) and first_day <= coalesce($5, first_day)
     order by last_day desc, type, observed - coalesce(expected, 0) desc, id limit $6 offset $7`,
    ...[filter.states, filter.subject, filter.borough, filter.since, filter.until, limit, offset],
  );
}

export function alertsOf(tx: Transaction, type: Finding['type'], series: string): Promise<(Alert & Announced)[]> {
  const sql = "select * from alerts where type = $1 and series = $2 order by state = 'withdrawn', id";
  return select(tx, sql, type, series);
}

export async function seriesWithClusters(db: Queryable, kind: SeriesKind, since: string): Promise<string[]> {
  const sql = "select distinct series from alerts where type = 'cluster' and kind = $1 and last_day >= $2";
  return (await select<{ series: string }>(db, sql, kind, since)).map(({ series }) => series);
}

/** Inserts an alert, or updates the alert with this id. Updating a withdrawn alert reopens it. */
export async function saveAlert(tx: Transaction, finding: Finding, recordIds: string[], id?: number): Promise<number> {
  const found = `select ${FINDING_COLUMNS} from json_populate_record(null::alerts, $1)`;
  const saved = await selectOne<{ id: number }>(
    tx,
    id === undefined
      ? `insert into alerts (${FINDING_COLUMNS}) ${found} returning id`
      : `update alerts set (${FINDING_COLUMNS}) = (${found}), state = replace(state, 'withdrawn', 'open') where id = $2 returning id`,
    JSON.stringify(finding),
    ...(id === undefined ? [] : [id]),
  );
  await tx.query(
    `with gone as (delete from alert_records where alert_id = $1 and record_id not in (select unnest($2::text[])))
     insert into alert_records select $1, id from records where id = any(array(
       select unnest($2::text[]) except select record_id from alert_records where alert_id = $1)) for key share`,
    [saved.id, recordIds],
  );
  return saved.id;
}

export async function setAlertState(tx: Transaction, id: number, state: AlertState): Promise<void> {
  await tx.query('update alerts set state = $2 where id = $1', [id, state]);
}

/** Takes an alert's present size as known, without a message. */
export async function markAnnounced(tx: Transaction, id: number): Promise<void> {
  await tx.query('update alerts set announced_observed = observed, announced_day = last_day where id = $1', [id]);
}

/** Returns the announcement's number. */
export async function countAnnouncement(tx: Transaction, id: number): Promise<number> {
  const sql = `update alerts set announced_observed = observed, announced_day = last_day, announcements = announcements + 1
    where id = $1 returning announcements`;
  return (await selectOne<{ announcements: number }>(tx, sql, id)).announcements;
}

export async function acknowledgeAlert(db: Queryable, id: number, note: string | undefined, by: string): Promise<void> {
  await db.query(
    `update alerts set state = replace(state, 'open', 'acknowledged'), note = coalesce($2, note), acknowledged_at = now(),
       acknowledged_by = $3, notes = notes || $4::jsonb
     where id = $1`,
    [id, note, by, JSON.stringify([{ at: new Date(), by, note: note === undefined ? null : cleanText(note) }])],
  );
}

/** Newest first. */
export async function alertRecordIds(db: Queryable, id: number): Promise<string[]> {
  const sql =
    'select r.id from alert_records join records r on r.id = record_id where alert_id = $1 order by r.time desc, r.id';
  return (await select<{ id: string }>(db, sql, id)).map((row) => row.id);
}
