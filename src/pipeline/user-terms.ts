import { existsSync, readFileSync, unwatchFile, watchFile } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { parse } from 'yaml';
import { z } from 'zod';
import { type UserTerms, userTermsSchema } from '../analysis/lexicon-data.ts';
import { messageOf, TocsinError } from '../errors.ts';
import type { Queryable } from '../store/database.ts';
import { storedUserTerms, storeUserTerms } from '../store/user-terms.ts';
import { type Analyzer, loadAnalyzer } from './analyzer.ts';
import type { Report } from './context.ts';
import { patiently } from './patience.ts';

const pathIn = (home: string): string => join(home, 'lexicon.yaml');

export function readUserTerms(home: string): UserTerms | undefined {
  const path = pathIn(home);
  if (!existsSync(path)) return undefined;
  try {
    return userTermsSchema.parse(parse(readFileSync(path, 'utf8')) ?? {});
  } catch (error) {
    const problem = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
    throw new TocsinError(`Can't use ${path}. An entry looks like "diseases: { Mpox: [monkeypox] }".\n${problem}`);
  }
}

/** The analysis with this home's own terms. */
export function homeAnalyzer(home: string): Analyzer {
  return loadAnalyzer(readUserTerms(home));
}

/** Hands this home's terms to the workers, wherever they run. */
export async function shareUserTerms(db: Queryable, home: string): Promise<void> {
  const terms = readUserTerms(home);
  await storeUserTerms(db, `${hostname()}:${pathIn(home)}`, terms && JSON.stringify(terms));
}

/** Gives a worker the analysis with the terms that are shared now. */
export function sharedAnalyzer(): (db: Queryable) => Promise<Analyzer> {
  let last: { terms: string | undefined; analyzer: Analyzer } | undefined;
  return async (db) => {
    const terms = await storedUserTerms(db);
    if (!last || last.terms !== terms) last = { terms, analyzer: loadAnalyzer(terms && JSON.parse(terms)) };
    return last.analyzer;
  };
}

/** Shares the terms whenever their file changes, and returns a function that stops watching. */
export function watchUserTerms(db: Queryable, home: string, report: Report): () => void {
  const changed = (): void => {
    patiently(() => shareUserTerms(db, home), { report }).catch((error: unknown) => {
      report(`${messageOf(error)}\nThe earlier terms stay in use.`);
    });
  };
  watchFile(pathIn(home), { interval: 1000, persistent: false }, changed);
  return () => unwatchFile(pathIn(home), changed);
}
