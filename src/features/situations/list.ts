// Reads situations, as they are now or as they stood on a past day.

import { sharedEvidence } from '../../domain/situations/identity.ts';
import type { Headline, Situation, SituationOptions, SituationScope } from '../../domain/situations/situation.ts';
import { earlier } from '../../domain/statistics/series.ts';
import type { Context } from '../../platform/context.ts';
import { type Queryable, select } from '../../platform/postgres/database.ts';
import { startOf } from '../records/index.ts';
import { catchUp } from './catch-up.ts';
import { draftsOf } from './evidence/drafts.ts';
import { OUTLET } from './evidence/signals.ts';
import { matches } from './matches.ts';
import { type Handling, isGoingOn, type Stored, situationOf, storedSituations } from './store.ts';

const HEADLINES = 5;

/**
 * Every situation that had begun by a day. For a past day, they are worked out again without later data.
 * Those that ended before `since` may be left out.
 */
export async function situationsOn(
  db: Queryable,
  scope: SituationScope,
  day: string,
  today: string,
  since?: string,
): Promise<Stored[]> {
  const stored = (await storedSituations(db, scope, day < today ? undefined : since)).filter(
    ({ is_withdrawn }) => !is_withdrawn,
  );
  if (day >= today) return stored;
  const drafts = await draftsOf(db, scope, day, true);
  const shared = sharedEvidence(
    stored.map((each) => ({ ...each, parts: each.draft.parts })),
    drafts,
  );
  const identities = new Map(shared.sort((one, other) => one.days - other.days).map(({ old, next }) => [next, old]));
  const responses = await select<{ id: number; actor: string | null; action: Handling | 'reopened' }>(
    db,
    `select situation_id as id, actor, action from situation_log l where at < ${startOf('$1::date + 1')}
       and action in ('acknowledged', 'confirmed', 'false_alarm', 'reopened') order by l.id`,
    day,
  );
  const handled = new Map(
    responses.map(({ id, actor, action }) => [
      id,
      { handled: action === 'reopened' ? null : action, handled_by: actor },
    ]),
  );
  return drafts.flatMap((draft) => {
    const old = identities.get(draft);
    return old ? { ...old, draft, handled: null, handled_by: null, ...handled.get(old.id) } : [];
  });
}

/** Those that are going on come first, the most urgent first. The others follow, newest first. */
export function byUrgency(stored: Stored[], day: string): Stored[] {
  return stored.toSorted(
    (one, other) =>
      Number(isGoingOn(other, day)) - Number(isGoingOn(one, day)) ||
      (isGoingOn(one, day) ? other.draft.score - one.draft.score : 0) ||
      other.draft.last_day.localeCompare(one.draft.last_day) ||
      one.draft.title.localeCompare(other.draft.title),
  );
}

/** `disease` and `borough` are in their standard form. */
export async function listSituations(
  context: Context,
  { scope = 'local', all, date, disease, borough }: SituationOptions,
): Promise<Situation[]> {
  const today = await catchUp(context);
  const day = earlier(today, date);
  const found = (await situationsOn(context.db, scope, day, today, all ? undefined : day)).filter(
    (stored) => (all || isGoingOn(stored, day)) && matches(stored.draft, { disease, borough }),
  );
  return withHeadlines(context.db, byUrgency(found, day), day);
}

/** Headlines are read from the records each time, so that one that is forgotten is gone at once. */
export async function withHeadlines(db: Queryable, stored: Stored[], day: string): Promise<Situation[]> {
  const idsOf = ({ draft }: Stored): string[] => draft.record_ids.slice(0, HEADLINES);
  const rows = await select<Headline>(
    db,
    `select id, day, ${OUTLET} as outlet, left(split_part(text, E'\\n', 1), 300) as title, url from records where id = any($1) and not expired`,
    stored.flatMap(idsOf),
  );
  const headlines = new Map(rows.map((row) => [row.id, row]));
  return stored.map((each) => ({
    ...situationOf(each, day),
    headlines: idsOf(each).flatMap((id) => headlines.get(id) ?? []),
  }));
}
