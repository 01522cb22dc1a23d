import { unwatchFile, watchFile } from 'node:fs';
import { hostname } from 'node:os';
import { messageOf } from '../../domain/errors.ts';
import type { Queryable } from '../../platform/postgres/database.ts';
import type { Report } from '../../platform/report.ts';
import { retryDuringOutage } from '../../platform/retry.ts';
import { trackFailure } from '../notices/index.ts';
import { type Analyzer, loadAnalyzer } from './analyzer.ts';
import { storeCustomizations, storedCustomizations } from './customization-queries.ts';
import type { AnalysisSettings } from './customizations.ts';
import { readCustomizations, termsPath } from './customizations.ts';
import { TASKS, userModelPath } from './models.ts';

/** Stores this home's terms and models in Postgres, so that workers on any machine use them. */
export function shareCustomizations(db: Queryable, settings: AnalysisSettings): Promise<void> {
  const { home } = settings;
  const summary = 'The earlier terms and models are still in use';
  return trackFailure(db, `customizations/${hostname()}:${home}`, summary, async () => {
    const customizations = readCustomizations(settings);
    // Fail here on customizations that would otherwise fail in every worker.
    if (customizations) loadAnalyzer(customizations);
    await storeCustomizations(db, `${hostname()}:${home}`, customizations && JSON.stringify(customizations));
  });
}

/** Returns a function that loads an analyzer with the currently shared customizations. */
export function sharedAnalyzer(): (db: Queryable) => Promise<Analyzer> {
  let last: { hash: string | undefined; analyzer: Analyzer } | undefined;
  return async (db) => {
    const known = last;
    const stored = await storedCustomizations(db, known?.hash);
    if (known && known.hash === stored?.hash) return known.analyzer;
    last = { hash: stored?.hash, analyzer: loadAnalyzer(stored?.json ? JSON.parse(stored.json) : undefined) };
    return last.analyzer;
  };
}

/** Shares the customizations whenever one of their files changes. Returns a function that stops watching. */
export function watchCustomizations(db: Queryable, settings: AnalysisSettings, report: Report): () => void {
  const { home } = settings;
  const changed = (): void => {
    retryDuringOutage(() => shareCustomizations(db, settings), { report }).catch((error: unknown) => {
      report(`${messageOf(error)}\nThe earlier terms and models stay in use.`);
    });
  };
  const paths = [termsPath(home), ...TASKS.map((task) => userModelPath(home, task))];
  for (const path of paths) watchFile(path, { interval: 1000, persistent: false }, changed);
  return () => {
    for (const path of paths) unwatchFile(path, changed);
  };
}
