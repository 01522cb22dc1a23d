import { UsageError } from '../../../domain/errors.ts';
import type { Context } from '../../../platform/context.ts';
import { catchUp } from '../catch-up.ts';
import { situationsOn } from '../list.ts';
import { requireStored, type Stored } from '../store.ts';

/** A situation as it is now, or as it stood on a past day, with the day that it is as of. */
export async function findSituation(
  context: Context,
  id: number,
  date?: string,
): Promise<{ stored: Stored; day: string }> {
  const today = await catchUp(context);
  const now = await requireStored(context.db, id);
  if (date === undefined || date >= today) return { stored: now, day: today };
  const then = (await situationsOn(context.db, now.draft.scope, date, today)).filter((each) => each.id === now.id);
  const [stored] = then.sort((one, other) => other.draft.last_day.localeCompare(one.draft.last_day));
  if (!stored) throw new UsageError(`Situation ${id} was not yet known on ${date}. Give a later day, or none.`);
  return { stored, day: date };
}
