import { UsageError } from '../../domain/errors.ts';
import { cityDay } from '../../domain/records/time.ts';
import { SITUATION_SCOPES, type SituationOptions } from '../../domain/situations/situation.ts';
import type { Analyzer } from '../analysis/index.ts';
import { parseDays, parseFilters } from '../records/index.ts';

/** A day that has come, as YYYY-MM-DD. */
export function parseDate(date: string | undefined): string | undefined {
  if (date === undefined) return undefined;
  let day: string | undefined;
  try {
    day = parseDays({ until: date }).until;
  } catch {
    throw new UsageError(`The date ${JSON.stringify(date)} can't be read. Give a day such as 2026-03-01.`);
  }
  if (day !== undefined && day > cityDay(new Date()))
    throw new UsageError(`The date ${day} is in the future. Give today or an earlier day.`);
  return day;
}

export function parseSituationOptions(
  analyzerOf: () => Analyzer,
  { scope, all, date, disease, borough }: SituationOptions,
): SituationOptions {
  if (scope !== undefined && !SITUATION_SCOPES.includes(scope))
    throw new UsageError(`The scope must be ${SITUATION_SCOPES.join(' or ')}.`);
  const filter = parseFilters(analyzerOf, { disease, borough });
  return { scope, all, date: parseDate(date), disease: filter.disease, borough: filter.borough };
}
