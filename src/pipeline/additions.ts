import { existsSync, readFileSync, unwatchFile, watchFile } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { parse } from 'yaml';
import { z } from 'zod';
import { type UserTerms, userTermsSchema } from '../analysis/lexicon-data.ts';
import { messageOf, TocsinError } from '../errors.ts';
import { storeAdditions, storedAdditions } from '../store/additions.ts';
import type { Queryable } from '../store/database.ts';
import { type Additions, type Analyzer, loadAnalyzer } from './analyzer.ts';
import type { Report } from './context.ts';
import { readUserModels, TASKS, userModelPath } from './models.ts';
import { patiently } from './patience.ts';

const termsPath = (home: string): string => join(home, 'lexicon.yaml');

export function readUserTerms(home: string): UserTerms | undefined {
  const path = termsPath(home);
  if (!existsSync(path)) return undefined;
  try {
    return userTermsSchema.parse(parse(readFileSync(path, 'utf8')) ?? {});
  } catch (error) {
    const problem = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
    throw new TocsinError(
      `Can't use ${path}. An entry looks like "diseases: { Oropouche: [sloth fever] }".\n${problem}`,
    );
  }
}

function readAdditions(home: string): Additions | undefined {
  const [terms, models] = [readUserTerms(home), readUserModels(home)];
  return terms || Object.keys(models).length > 0 ? { terms, models } : undefined;
}

/** The analysis with this home's own terms and models. */
export function homeAnalyzer(home: string): Analyzer {
  return loadAnalyzer(readAdditions(home));
}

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
