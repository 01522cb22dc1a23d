import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { currentCity } from '../../domain/city/current.ts';
import { defaultCityId } from '../../platform/city/folder.ts';
import type { Context } from '../../platform/context.ts';
import { hasRecords } from './queries.ts';

/** The file that marks a home as the demo's. */
export const MARKER = 'DEMO';

/** Each city's demo has its own. */
export function demoHomeIn(home: string): string {
  const { id } = currentCity();
  return join(home, id === defaultCityId() ? 'demo' : `demo-${id}`);
}

/** Prints a hint for a user who has run only the demo, and then queries their own empty home for its records. */
export async function suggestDemoHome({ db, settings, report }: Context): Promise<void> {
  const demo = demoHomeIn(settings.home);
  if (!existsSync(join(demo, MARKER)) || (await hasRecords(db))) return;
  report(`This home is empty. The demo uses a separate home: to see its records, add --home ${JSON.stringify(demo)}.`);
}
