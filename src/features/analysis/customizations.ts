import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { type UserTerms, userTermsSchema } from '../../domain/analysis/lexicon-data.ts';
import { messageOf, TocsinError } from '../../domain/errors.ts';
import { PARSERS } from '../../platform/files/bundled/data-formats.ts';
import type { Settings } from '../../platform/settings/schema.ts';
import { type Analyzer, type Customizations, loadAnalyzer } from './analyzer.ts';
import { readUserModels } from './models.ts';

export const termsPath = (home: string): string => join(home, 'lexicon.yaml');

export function readUserTerms(home: string): UserTerms | undefined {
  const path = termsPath(home);
  if (!existsSync(path)) return undefined;
  try {
    return userTermsSchema.parse(PARSERS.yaml(readFileSync(path, 'utf8')) ?? {});
  } catch (error) {
    const problem = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
    throw new TocsinError(
      `Can't use ${path}. An entry looks like "diseases: { Pontiac Fever: [hot tub fever] }".\n${problem}`,
    );
  }
}

export type AnalysisSettings = Pick<Settings, 'home' | 'relevance'>;

export function readCustomizations({ home, relevance }: AnalysisSettings): Customizations | undefined {
  const [terms, models] = [readUserTerms(home), readUserModels(home)];
  return terms || Object.keys(models).length > 0 || relevance === 'rules' ? { terms, models, relevance } : undefined;
}

/** An analyzer with this home's custom terms and models. */
export function homeAnalyzer(settings: AnalysisSettings): Analyzer {
  return loadAnalyzer(readCustomizations(settings));
}
