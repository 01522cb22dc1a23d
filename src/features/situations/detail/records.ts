// The records of a situation.

import { divisionOf } from '../../../domain/city/divisions.ts';
import { cityDay } from '../../../domain/records/time.ts';
import type { RecordJson } from '../../../domain/results.ts';
import type { Draft } from '../../../domain/situations/draft.ts';
import type { Context } from '../../../platform/context.ts';
import { type Queryable, select } from '../../../platform/postgres/database.ts';
import { duringDays, getRecords, recordJson } from '../../records/index.ts';
import { ORIGIN } from '../../series/index.ts';
import { inCircle } from '../evidence/circle.ts';
import { byUrgency, situationsOn } from '../list.ts';
import { isGoingOn } from '../store.ts';
import { findSituation } from './find.ts';

const SHOWN = 20;
const SAMPLED = { situations: 30, recordsOfAlert: 100 };

export function subjectsOf({ subject, signals }: Draft): string[] {
  return [...new Set([subject, ...signals.map((signal) => signal.subject)])];
}

/** SQL for the ids of a local situation's posts, articles and complaints, and the values of its six parameters. */
export function ownRecords(draft: Draft): { sql: string; values: unknown[] } {
  const { first_day, last_day, cluster, signals } = draft;
  // The records of a wider rise are mostly not in the area.
  const alertIds = signals.flatMap((signal) =>
    signal.cluster || signal.kind === 'watchlist' ? (signal.alert_id ?? []) : [],
  );
  const sql = `select c.id from internal_counted_records c join records r using (id)
    where subject = any($1) and ${duringDays('c.time', '$2', '$3')}
      and (r.kind = 'article' or $5::jsonb is not null or $4::text is null or coalesce(c.borough, c.neighborhood) = $4)
      and (r.kind = 'article' or ${inCircle('$5', 'latitude', 'longitude')})
    union select record_id from alert_records join records on id = record_id
    where alert_id = any($6) and day <= $3 and kind <> 'observation'`;
  return { sql, values: [subjectsOf(draft), first_day, last_day, divisionOf(draft), cluster, alertIds] };
}

/**
 * The most telling come first: those in the cluster, reports and complaints before news, one from each author before a
 * second from any, then the severe and the well placed. The official values of its main alert or wave come last.
 */
export async function situationRecordIds(db: Queryable, draft: Draft, only?: 'news'): Promise<string[]> {
  if (draft.scope === 'elsewhere') {
    const left = await select<{ id: string }>(
      db,
      'select id from records where id = any($1) order by time desc, id',
      draft.record_ids,
    );
    return left.map(({ id }) => id);
  }
  const { sql, values } = ownRecords(draft);
  const rows = await select<{ id: string }>(
    db,
    `select id from records where id in (${sql}) ${only ? "and (kind = 'article' or category = 'event')" : ''}
     order by row_number() over (partition by ${ORIGIN} order by time desc, id) > 1, ${inCircle('$5', 'latitude', 'longitude')} is not true,
       case when category = 'report' and reported_diseases || syndromes && $1 then 0 when kind = 'complaint' then 1 when category = 'event' then 2 else 3 end,
       severity <> 'severe', neighborhood is null, confidence desc, time desc, id`,
    ...values,
  );
  return [...rows.map(({ id }) => id), ...(only ? [] : await officialValueIds(db, draft))];
}

async function officialValueIds(db: Queryable, { signals, first_day, last_day }: Draft): Promise<string[]> {
  const lead = signals.find(({ kind, cluster }) => kind === 'official' && !cluster);
  const sql = `select r.id from series s join records r on r.observation ->> 'series' = s.label and r.source = coalesce(s.data_set, r.source)
    where s.id = $1 and r.state = 'observation' and ${duringDays('time', '$2', '$3')} order by time desc, r.id`;
  return lead ? (await select<{ id: string }>(db, sql, lead.series, first_day, last_day)).map(({ id }) => id) : [];
}

/** The most telling records. */
export async function situationRecords(context: Context, id: number, date?: string): Promise<RecordJson[]> {
  const ids = (await situationRecordIds(context.db, (await findSituation(context, id, date)).stored.draft)).slice(
    0,
    SHOWN,
  );
  const records = await getRecords(context.db, ids);
  return records.sort((one, other) => ids.indexOf(one.id) - ids.indexOf(other.id)).map(recordJson);
}

/** The most urgent situations that are going on, each with some of the records of the alerts in its own area. */
export async function currentEvidence(db: Queryable): Promise<{ title: string; ids: string[] }[]> {
  const today = cityDay(new Date());
  const going = (await situationsOn(db, 'local', today, today, today)).filter((each) => isGoingOn(each, today));
  const evidence = [];
  for (const { draft } of byUrgency(going, today).slice(0, SAMPLED.situations)) {
    const own = draft.signals.filter((each) => (draft.cluster ? each.cluster : each.division === divisionOf(draft)));
    const rows = await select<{ id: string }>(
      db,
      `select distinct record_id as id from unnest($1::int[]) a (id),
         lateral (select record_id from alert_records where alert_id = a.id order by record_id limit $2) r order by 1`,
      (own.length > 0 ? own : draft.signals).flatMap(({ kind, alert_id }) => (kind !== 'official' && alert_id) || []),
      SAMPLED.recordsOfAlert,
    );
    evidence.push({ title: draft.title, ids: rows.map(({ id }) => id) });
  }
  return evidence;
}
