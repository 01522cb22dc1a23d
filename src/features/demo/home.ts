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

/** The file that stores the time up to which synthetic records have been loaded. */
const LOADED = 'made-up-until';
/** What a reset deletes. Anything else in the home may belong to the user. */
const STORES = ['postgres', 'chroma', 'temporal', LOADED];

/**
 * Synthetic records must never mix with real data, so the demo ignores configured servers and any home that is in use.
 */
export function demoSettings(given: Settings, named: boolean): Settings {
  const { home, city, cache, modelHub, embeddingModel, embeddingWorkers } = given;
  const { dashboardAddress, dashboardToken, dashboardHosts } = given;
  const free = !existsSync(home) || readdirSync(home).length === 0 || existsSync(join(home, MARKER));
  return schemaOf(CORE_SETTINGS).parse({
    home: named && free ? home : demoHomeIn(home),
    ...{ city, cache, modelHub, embeddingModel, embeddingWorkers, dashboardAddress, dashboardToken, dashboardHosts },
  });
}

export function markHome(home: string): void {
  writeFileSync(join(home, MARKER), 'This home belongs to "tocsin demo". It is safe to delete.\n');
}

/** In epoch milliseconds; 0 if nothing has been loaded. */
export function loadedUntil(home: string): number {
  const path = join(home, LOADED);
  return (existsSync(path) && Date.parse(readFileSync(path, 'utf8').trim())) || 0;
}

export function saveLoadedUntil(home: string, until: Date): void {
  writeFileSync(join(home, LOADED), `${until.toISOString()}\n`);
}

/** Resets a home loaded on an earlier day, to remove its outbreak, unless it is in use or has non-synthetic records. */
export async function resetStaleHome(settings: Settings, now: Date, report: (line: string) => void): Promise<void> {
  const { home } = settings;
  const until = loadedUntil(home);
  if (until === 0 || cityDay(new Date(until)) === cityDay(now) || !existsSync(join(home, MARKER))) return;
  const mixed = await withContext(settings, ['postgres'], report, ({ db }) => hasOtherRecords(db, SYNTHETIC_ID));
  if (mixed || readState(home)) {
    return report(
      `The demo's home ${mixed ? 'contains your own records' : 'is in use'}, so its earlier days are kept.`,
    );
  }
  report("Resetting the demo's home for today.");
  for (const name of STORES) rmSync(join(home, name), { recursive: true, force: true });
}
