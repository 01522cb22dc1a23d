import type { Category, Scope } from './labels.ts';

/** What an analyst says of a record. An absent field is left to the analysis, and null means that there is none. */
export interface Changes {
  category?: Category;
  disease?: string | null;
  borough?: string | null;
  scope?: Scope;
}

export interface Correction extends Changes {
  by: string;
  /** ISO 8601. */
  at: string;
}

/** Adds to an earlier correction. A record can't be both in a borough and about somewhere else, so the later one wins. */
export function mergeChanges(earlier: Changes | null, later: Changes): Changes {
  const { category, disease, borough, scope } = { ...earlier, ...later };
  return {
    category,
    disease,
    borough: later.scope === 'elsewhere' ? later.borough : borough,
    scope: later.borough && scope === 'elsewhere' ? undefined : scope,
  };
}

/** A record that an analyst puts in a borough is about the city. */
export function correctedScope({ scope, borough }: Changes): Scope | undefined {
  return scope ?? (borough ? 'local' : undefined);
}

/** "category report, no borough". */
export function describeChanges({ category, disease, borough, scope }: Changes, districtWord: string): string {
  return Object.entries({ category, disease, [districtWord]: borough, scope })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => (value === null ? `no ${name}` : `${name} ${value}`))
    .join(', ');
}
