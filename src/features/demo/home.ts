import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cityDay } from '../../domain/records/time.ts';
import { withContext } from '../../platform/context.ts';
import { readState } from '../../platform/embedded/home.ts';
import { schemaOf } from '../../platform/settings/load.ts';
import { CORE_SETTINGS, type Settings } from '../../platform/settings/schema.ts';
import { demoHomeIn, MARKER } from './marker.ts';
import { hasOtherRecords } from './queries.ts';
import { SYNTHETIC_ID } from './shapes.ts';

/** Holds the time up to which made-up records have been loaded. */
const LOADED = 'made-up-until';
/** What starting afresh removes. Anything else in the home may be the user's. */
const STORES = ['postgres', 'chroma', 'temporal', LOADED];

/** Made-up records must never reach real data: the demo takes none of your servers, and no home that is in use. */
export function demoSettings(given: Settings, named: boolean): Settings {
  const { home, cache, modelHub, embeddingModel, embeddingWorkers } = given;
  const { dashboardAddress, dashboardToken, dashboardHosts } = given;
  const free = !existsSync(home) || readdirSync(home).length === 0 || existsSync(join(home, MARKER));
  return schemaOf(CORE_SETTINGS).parse({
    home: named && free ? home : demoHomeIn(home),
    ...{ cache, modelHub, embeddingModel, embeddingWorkers, dashboardAddress, dashboardToken, dashboardHosts },
  });
}

export function markHome(home: string): void {
  writeFileSync(join(home, MARKER), 'This home belongs to "tocsin demo". It is safe to delete.\n');
}

/** In milliseconds; 0 if nothing has been. */
export function loadedUntil(home: string): number {
  const path = join(home, LOADED);
  return (existsSync(path) && Date.parse(readFileSync(path, 'utf8').trim())) || 0;
}

export function saveLoadedUntil(home: string, until: Date): void {
  writeFileSync(join(home, LOADED), `${until.toISOString()}\n`);
}

/** Clears away an earlier day's outbreak, unless the home is in use or holds records that were not generated. */
export async function resetStaleHome(settings: Settings, now: Date, report: (line: string) => void): Promise<void> {
  const { home } = settings;
  const until = loadedUntil(home);
  if (until === 0 || cityDay(new Date(until)) === cityDay(now) || !existsSync(join(home, MARKER))) return;
  const mixed = await withContext(settings, ['postgres'], report, ({ db }) => hasOtherRecords(db, SYNTHETIC_ID));
  if (mixed || readState(home)) {
    return report(`The demo's home ${mixed ? 'holds records of yours' : 'is in use'}, so its earlier days are kept.`);
  }
  report("Starting the demo's home afresh for today.");
  for (const name of STORES) rmSync(join(home, name), { recursive: true, force: true });
}
