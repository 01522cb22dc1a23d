// What a commissioner needs to know on one day. It holds only figures, and so no post and no author.

import { isWorse } from '../../domain/situations/draft.ts';
import { sharedEvidence } from '../../domain/situations/identity.ts';
import type { Situation, SituationScope } from '../../domain/situations/situation.ts';
import { addDays, earlier } from '../../domain/statistics/series.ts';
import type { Context } from '../../platform/context.ts';
import { type Queryable, select } from '../../platform/postgres/database.ts';
import { loadedUntil } from '../demo/index.ts';
import { startOf } from '../records/index.ts';
import {
  byUrgency,
  catchUp,
  coverageOn,
  isGoingOn,
  requireStored,
  restsOn,
  type Season,
  type SourceCoverage,
  type Stored,
  seasonsOn,
  situationOf,
  situationsOn,
} from '../situations/index.ts';
import { listSources } from '../sources/index.ts';

/** Growth by this factor in one day is worth a mention, though it is less than a message needs. */
const CLEARLY_WORSE = 1.25;

interface Changes {
  new: Situation[];
  worse: Situation[];
  over: Situation[];
  continuing: Situation[];
}

export interface Brief {
  date: string;
  /** The day since which situations are new, worse or over. */
  compared_with: string;
  /** Whether it was made from the demo's records. */
  made_up: boolean;
  local: Changes;
  world: Changes;
  seasons: Season[];
  sources: SourceCoverage[];
  /** The live sources that are failing or overdue. Empty for a past day. */
  failing_sources: string[];
  /** Which sources it rests on, in words. */
  rests_on: string;
}

/** `days` is how far back it compares. */
export async function briefOf(context: Context, date?: string, days = 1): Promise<Brief> {
  const { db } = context;
  const today = await catchUp(context);
  const day = earlier(today, date);
  const sources = await coverageOn(db, day);
  const live = day === today ? await listSources(context) : [];
  return {
    date: day,
    compared_with: addDays(day, -days),
    made_up: loadedUntil(context.settings.home) > 0,
    local: await changesOn(db, 'local', day, today, days),
    world: await changesOn(db, 'elsewhere', day, today, days),
    seasons: await seasonsOn(db, day, { withForecast: true }),
    sources,
    failing_sources: live.filter(({ state }) => state === 'failing' || state === 'overdue').map(({ name }) => name),
    rests_on: restsOn(sources),
  };
}

/**
 * Compares the data dated up to the day with that dated up to `days` before. Official counts arrive days after their
 * date, so what Tocsin itself announced since then counts as well.
 */
async function changesOn(
  db: Queryable,
  scope: SituationScope,
  day: string,
  today: string,
  days: number,
): Promise<Changes> {
  const eve = addDays(day, -days);
  const withParts = (stored: Stored): Stored & Pick<Stored['draft'], 'parts'> => ({
    ...stored,
    parts: stored.draft.parts,
  });
  const now = byUrgency(await situationsOn(db, scope, day, today), day).map(withParts);
  const earlier = (await situationsOn(db, scope, eve, today)).filter((stored) => isGoingOn(stored, eve));
  const links = sharedEvidence(earlier.map(withParts), now);
  const told = await select<{ id: number; action: string }>(
    db,
    `select situation_id as id, action from situation_log where at < ${startOf('$1::date + 1')}
       and at >= least(${startOf('$1::date + 1 - $2::int')}, now() - $2::int * interval '1 day')`,
    day,
    days,
  );
  const changes: Changes = { new: [], worse: [], over: [], continuing: [] };
  for (const stored of now) {
    const before = links.filter(({ next }) => next === stored).map(({ old }) => old.draft.extent);
    const was = (action: string): boolean => told.some((entry) => entry.id === stored.id && entry.action === action);
    const isContinued = (old: Stored): boolean => links.some((link) => link.old === old && isGoingOn(link.next, day));
    if (!isGoingOn(stored, day)) {
      if (was('ended') || links.some(({ old, next }) => next === stored && !isContinued(old)))
        changes.over.push(situationOf(stored, day));
      continue;
    }
    const hasWorsened =
      was('worsened') ||
      was('reopened') ||
      before.every((extent) => isWorse(extent, stored.draft.extent, CLEARLY_WORSE));
    changes[before.length === 0 || was('opened') ? 'new' : hasWorsened ? 'worse' : 'continuing'].push(
      situationOf(stored, day),
    );
  }
  const withdrawn = told.filter(({ id, action }) => action === 'withdrawn' && !now.some((stored) => stored.id === id));
  for (const id of new Set(withdrawn.map((entry) => entry.id))) {
    const stored = await requireStored(db, id);
    if (stored.is_withdrawn && stored.announcements > 0 && stored.draft.scope === scope)
      changes.over.push(situationOf(stored, day));
  }
  return changes;
}
