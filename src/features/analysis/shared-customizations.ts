import { unwatchFile, watchFile } from 'node:fs';
import { hostname } from 'node:os';
import { messageOf } from '../../domain/errors.ts';
import type { Report } from '../../platform/context.ts';
import type { Queryable } from '../../platform/postgres/database.ts';
import { patiently } from '../../platform/retry.ts';
import { type Analyzer, loadAnalyzer } from './analyzer.ts';
import { storeAdditions, storedAdditions } from './customization-queries.ts';
import { readAdditions, termsPath } from './customizations.ts';
import { TASKS, userModelPath } from './models.ts';

/** Hands this home's terms and models to the workers, wherever they run. */
export async function shareAdditions(db: Queryable, home: string): Promise<void> {
  const additions = readAdditions(home);
  // What would fail in every worker fails here.
  if (additions) loadAnalyzer(additions);
  await storeAdditions(db, `${hostname()}:${home}`, additions && JSON.stringify(additions));
}

/** Gives the analysis with what is shared now. */
export function sharedAnalyzer(): (db: Queryable) => Promise<Analyzer> {
  let last: { hash: string | undefined; analyzer: Analyzer } | undefined;
  return async (db) => {
    const known = last;
    const stored = await storedAdditions(db, known?.hash);
    if (known && known.hash === stored?.hash) return known.analyzer;
    last = { hash: stored?.hash, analyzer: loadAnalyzer(stored?.json ? JSON.parse(stored.json) : undefined) };
    return last.analyzer;
  };
}

/** Shares them whenever a file changes, and returns a function that stops watching. */
export function watchAdditions(db: Queryable, home: string, report: Report): () => void {
  const changed = (): void => {
    patiently(() => shareAdditions(db, home), { report }).catch((error: unknown) => {
      report(`${messageOf(error)}\nThe earlier terms and models stay in use.`);
    });
  };
  const paths = [termsPath(home), ...TASKS.map((task) => userModelPath(home, task))];
  for (const path of paths) watchFile(path, { interval: 1000, persistent: false }, changed);
  return () => {
    for (const path of paths) unwatchFile(path, changed);
  };
}
