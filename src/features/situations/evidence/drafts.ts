import { currentCity } from '../../../domain/city/current.ts';
import type { Draft } from '../../../domain/situations/draft.ts';
import { localSituations } from '../../../domain/situations/local.ts';
import type { SituationScope } from '../../../domain/situations/situation.ts';
import { worldSituations } from '../../../domain/situations/world.ts';
import type { Queryable } from '../../../platform/postgres/database.ts';
import { loadSubjects } from '../subjects.ts';
import { loadEvents, loadSignals } from './signals.ts';

/**
 * Works the situations out from the evidence, as of a day. `isPast` leaves out what is dated after it. Those elsewhere
 * can be limited to some diseases.
 */
export async function draftsOf(
  db: Queryable,
  scope: SituationScope,
  day: string,
  isPast: boolean,
  diseases?: string[],
): Promise<Draft[]> {
  return scope === 'local'
    ? localSituations(await loadSignals(db, isPast ? day : undefined), loadSubjects(), day)
    : worldSituations(await loadEvents(db, day, diseases), loadSubjects(), currentCity(), day);
}
