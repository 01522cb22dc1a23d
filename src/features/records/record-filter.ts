import type { State } from '../../domain/records/outcomes.ts';
import { DIVISION } from './divisions.ts';

/** The filters that work on both the narrow table `record_facets` and `records`. */
export interface FacetFilter {
  /** A disease, syndrome or hazard. */
  disease?: string;
  /** A district, or in a city without districts an area. */
  borough?: string;
  /** Any of these. */
  neighborhoods?: string[];
  source?: string;
  severity?: string;
  mention?: string;
  category?: string;
  scope?: string;
  /** Whether its scope lets it count in the city's series. */
  inCity?: boolean;
  sentiment?: string;
  since?: Date;
  before?: Date;
  ids?: string[];
}

export interface RecordFilter extends FacetFilter {
  state?: State;
  relevant?: boolean;
  expired?: boolean;
  duplicateOf?: string;
}

const CONDITIONS: Record<keyof RecordFilter, string> = {
  state: 'state = ?',
  relevant: 'relevant = ?',
  expired: 'expired = ?',
  disease: '(diseases || syndromes || hazards) @> array[?::text]',
  borough: `${DIVISION} = ?`,
  neighborhoods: 'neighborhood = any(?)',
  source: 'source = ?',
  severity: 'severity = ?',
  mention: 'mention = ?',
  category: 'category = ?',
  scope: 'scope = ?',
  inCity: 'counts_in_city(kind, scope) = ?',
  sentiment: 'sentiment = ?',
  since: 'time >= ?',
  before: 'time < ?',
  ids: 'id = any(?)',
  duplicateOf: 'duplicate_of = ?',
};

/** Builds an SQL condition, and the values of its parameters starting at $1. */
export function conditionOf(filter: RecordFilter): { where: string; values: unknown[] } {
  const given = (Object.keys(CONDITIONS) as (keyof RecordFilter)[]).filter((name) => filter[name] !== undefined);
  const parts = given.map((name, index) => CONDITIONS[name].replaceAll('?', () => `$${index + 1}`));
  return { where: parts.join(' and ') || 'true', values: given.map((name) => filter[name]) };
}
