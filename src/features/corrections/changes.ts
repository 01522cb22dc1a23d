import type { Changes } from '../../domain/analysis/correction.ts';
import { CATEGORIES, SCOPES } from '../../domain/analysis/labels.ts';
import { divisionWord } from '../../domain/city/divisions.ts';
import { UsageError } from '../../domain/errors.ts';
import type { Analyzer } from '../analysis/index.ts';
import { oneOf, unknownName } from '../records/index.ts';

export type GivenChanges = Partial<Record<keyof Changes, string | null>>;

const isNone = (name: string): boolean => name.trim().toLowerCase() === 'none';

/** Gives each value its standard name. A disease or a borough may be null or "none". */
export function parseChanges(analyzer: Analyzer, { category, disease, borough, scope }: GivenChanges): Changes {
  const changes: Changes = {};
  if (category !== undefined) changes.category = oneOf('category', category ?? '', CATEGORIES);
  if (scope !== undefined) changes.scope = oneOf('scope', scope ?? '', SCOPES);
  if (disease !== undefined) {
    changes.disease =
      disease === null || isNone(disease)
        ? null
        : (analyzer.diseaseNamed(disease) ?? unknownName('disease', disease, ['none', ...analyzer.diseases]));
  }
  if (borough !== undefined) {
    changes.borough =
      borough === null || isNone(borough)
        ? null
        : (analyzer.divisionNamed(borough) ??
          unknownName('borough', borough, ['none', ...analyzer.divisions], divisionWord()));
  }
  if (Object.keys(changes).length === 0)
    throw new UsageError(`Say what to correct: the category, the disease, the ${divisionWord()} or the scope.`);
  if (changes.borough && changes.scope === 'elsewhere')
    throw new UsageError(
      `A record about somewhere else can't be in a ${divisionWord()} of the city. Give only one of the two.`,
      'scope',
    );
  return changes;
}
