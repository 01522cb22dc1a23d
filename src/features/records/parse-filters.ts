import { CATEGORIES, SCOPES } from '../../domain/analysis/labels.ts';
import { divisionWord } from '../../domain/city/divisions.ts';
import { UsageError } from '../../domain/errors.ts';
import { cityDay, parseTime, startOfCityDay } from '../../domain/records/time.ts';
import type { Filters } from '../../domain/results.ts';

import type { Analyzer } from '../analysis/index.ts';
import type { RecordFilter } from './record-filter.ts';

const DAY_MS = 86_400_000;

/** Rejects a filter that could never match, because its empty result would look like good news. */
export function parseFilters(
  analyzerOf: () => Analyzer,
  { disease, borough, source, category, scope, ...times }: Filters,
): RecordFilter {
  const filter: RecordFilter = { ...parseTimes(times), source: source && parseSource(source) };
  if (category !== undefined) filter.category = oneOf('category', category, CATEGORIES);
  if (scope !== undefined) filter.scope = oneOf('scope', scope, SCOPES);
  if (disease !== undefined || borough !== undefined) {
    const analyzer = analyzerOf();
    if (disease !== undefined)
      filter.disease = analyzer.subjectNamed(disease) ?? unknownName('disease', disease, analyzer.diseases);
    if (borough !== undefined)
      filter.borough =
        analyzer.divisionNamed(borough) ?? unknownName('borough', borough, analyzer.divisions, divisionWord());
  }
  return filter;
}

export function parseSource(name: string): string {
  return name.toLowerCase().replace(/\.health$/, '');
}

export function parseTimes({ since, until }: Filters): { since?: Date; before?: Date } {
  const filter: { since?: Date; before?: Date } = {};
  if (since !== undefined) filter.since = parseInstant('since', since);
  if (until !== undefined) {
    const end = parseInstant('until', until);
    const isDay = typeof until === 'string' && /^[^:]*\d[-/ ,][^:]*$/.test(until);
    // Noon of the next day is on that day even when the clocks change.
    filter.before = isDay ? startOfCityDay(cityDay(new Date(+end + 1.5 * DAY_MS))) : new Date(+end + 1);
  }
  if (filter.since && filter.before && filter.since >= filter.before) {
    throw new UsageError('"since" is after "until", so nothing could match. Swap them.', 'since');
  }
  return filter;
}

function parseInstant(name: string, value: string | Date): Date {
  const time = value instanceof Date ? value : parseTime(value);
  if (time && !Number.isNaN(+time)) return time;
  throw new UsageError(`"${value}" is not a valid date or time. Give ${name} as 2026-03-01 or 2026-03-01T14:30.`, name);
}

export function oneOf<Name extends string>(kind: string, name: string, known: readonly Name[]): Name {
  return known.find((each) => each === name.trim().toLowerCase()) ?? unknownName(kind, name, known);
}

export function unknownName(kind: string, name: string, known: readonly string[], word = kind): never {
  throw new UsageError(`"${name}" is not a known ${word}. Use one of: ${known.join(', ')}.`, kind);
}

/** The range as the city's days, with both ends inclusive. */
export function parseDays(range: Filters): { since?: string; until?: string } {
  const { since, before } = parseTimes(range);
  return { since: since && cityDay(since), until: before && cityDay(new Date(+before - 1)) };
}
