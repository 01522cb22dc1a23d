import { cityDay } from '../../domain/records/time.ts';
import type { Context } from '../../platform/context.ts';
import { detectRises } from '../alerts/index.ts';
import { updatedDay } from './store.ts';
import { updateSituations } from './update.ts';

/** Requests share one run, since each that waited for detection's lock would hold a connection that the run needs. */
const running = new WeakMap<Context['db'], Promise<string>>();

/** After an upgrade, or on a new day while nothing is running, the stored situations are out of date. Returns today. */
export function catchUp(context: Context): Promise<string> {
  const run = running.get(context.db) ?? updateIfOutdated(context).finally(() => running.delete(context.db));
  running.set(context.db, run);
  return run;
}

async function updateIfOutdated(context: Context): Promise<string> {
  const [today, updated] = [cityDay(new Date()), await updatedDay(context.db)];
  if (updated === undefined) await detectRises(context, today);
  if (updated === undefined || updated < today) await updateSituations(context, today);
  return today;
}
