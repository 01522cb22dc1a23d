import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Context } from '../../platform/context.ts';
import { packagePath } from '../../platform/package-path.ts';
import { addWatchlist, readWatchlist } from '../watchlists/index.ts';
import { generate } from './generate.ts';
import { loadedUntil, saveLoadedUntil } from './home.ts';

/**
 * Calls `ingest` with a file of the synthetic records not loaded yet. If interrupted, they are loaded again next time.
 */
export async function loadSyntheticRecords(
  context: Context,
  now: Date,
  signal: AbortSignal,
  ingest: (files: string[]) => Promise<void>,
): Promise<void> {
  const { home } = context.settings;
  const since = loadedUntil(home);
  // Only on the first load, so that the user's edits or removal of the watchlist are kept.
  if (since === 0) {
    const { yaml, list } = await readWatchlist(packagePath('data', 'demo', 'watchlist.yaml'));
    await addWatchlist(context, yaml, list);
  }
  const lines = generate(now).flatMap(({ time, text }) => (time > since ? `${text}\n` : []));
  const file = join(home, 'made-up.jsonl');
  writeFileSync(file, lines.join(''));
  await ingest(lines.length > 0 ? [file] : []).finally(() => rmSync(file, { force: true }));
  if (!signal.aborted) saveLoadedUntil(home, now);
}
