import { UsageError } from '../../domain/errors.ts';
import type { Draft, Extent } from '../../domain/situations/draft.ts';
import type { Situation, SituationScope, SituationState } from '../../domain/situations/situation.ts';
import { type Queryable, select } from '../../platform/postgres/database.ts';

export type Handling = 'acknowledged' | 'confirmed' | 'false_alarm';

export interface Stored {
  id: number;
  draft: Draft;
  hash: string;
  is_withdrawn: boolean;
  merged_into: number | null;
  handled: Handling | null;
  handled_by: string | null;
  handled_extent: Extent | null;
  /** The situation's last day when it was handled. */
  handled_day: string | null;
  announced: 'opened' | 'worsened' | 'ended' | null;
  announced_extent: Extent | null;
  announcements: number;
}

export interface LogEntry {
  at: Date;
  actor: string | null;
  action: string;
  note: string | null;
}

/** The same as the SQL function `situation_state`. */
export function stateOf({ is_withdrawn, handled, draft }: Stored, today: string): SituationState {
  if (is_withdrawn) return 'withdrawn';
  if (handled === 'confirmed' || handled === 'false_alarm') return handled;
  return draft.current_until < today ? 'ended' : (handled ?? 'open');
}

export function isGoingOn(stored: Stored, day: string): boolean {
  return ['open', 'acknowledged'].includes(stateOf(stored, day));
}

export function situationOf(stored: Stored, today: string): Situation {
  const { parts, extent, signals, record_ids, ...assessment } = stored.draft;
  return {
    id: stored.id,
    state: stateOf(stored, today),
    acknowledged_by: stored.handled_by,
    ...assessment,
    headlines: [],
  };
}

/** Those of a scope that had not ended before a day. One that an analyst has dealt with comes first. */
export function storedSituations(
  db: Queryable,
  scope: SituationScope,
  since = '',
  subjects?: string[],
): Promise<Stored[]> {
  return select(
    db,
    `select * from stored_situations where scope = $1 and current_until >= $2 and ($3::text[] is null or draft ->> 'subject' = any($3))
     order by is_withdrawn, handled is null, id`,
    ...[scope, since, subjects],
  );
}

/** Follows merges, so that the id of either part goes on working. */
export async function requireStored(db: Queryable, id: number): Promise<Stored> {
  const [stored] = Number.isSafeInteger(id)
    ? await select<Stored>(db, 'select * from stored_situations where id = $1::bigint', id)
    : [];
  if (!stored) throw new UsageError(`There is no situation ${id}. "tocsin situations --all" lists them.`);
  return stored.merged_into === null ? stored : requireStored(db, stored.merged_into);
}

export async function addToLog(
  db: Queryable,
  id: number,
  action: string,
  actor?: string,
  note?: string,
): Promise<void> {
  await db.query('insert into situation_log (situation_id, action, actor, note) values ($1, $2, $3, $4)', [
    id,
    action,
    actor,
    note,
  ]);
}

/** Oldest first, with the entries of the situations that were merged into it. */
export function logOf(db: Queryable, id: number): Promise<LogEntry[]> {
  return select(
    db,
    `select at, actor, action, note from situation_log
     where situation_id in (select id from stored_situations where id = $1 or merged_into = $1) order by id`,
    id,
  );
}

/** The day for which situations were last worked out. */
export async function updatedDay(db: Queryable): Promise<string | undefined> {
  return (await select<{ day: string }>(db, 'select day from situations_updated'))[0]?.day;
}
