// A city may rename complaint types without notice. The query then still succeeds, and simply stops returning them.
import { addDays, daysBetween } from '../../../domain/statistics/series.ts';
import type { Level } from '../../notices/index.ts';

/** For each type, the number of rows on each of the latest days that had any. */
export type TypeHistory = Record<string, Record<string, number>>;

const DAYS_KEPT = 28;
const MIN_ACTIVE_DAYS = 5;
const MIN_SILENT_DAYS = 7;
/** A silence in which this many rows were expected is hardly ever chance. */
const IMPLAUSIBLE_SILENCE = 8;
/** After this long a silence is old news, and only a warning. */
const PROBLEM_DAYS = 60;

export interface TypeList {
  /** Undefined for every type. */
  types?: string[];
  renamedTypes: Record<string, string>;
  serviceCodes?: string[];
}

/** The listed name of a type in any case, or its new name if it has one. */
export function currentTypeName(type: string, { types = [], renamedTypes }: TypeList): string | undefined {
  const listed = types.find((name) => name.toUpperCase() === type.toUpperCase());
  return listed && (renamedTypes[listed] ?? listed);
}

/** The counts of days that were fetched again replace the earlier ones. Types that are no longer asked for are dropped. */
export function mergeHistory(
  earlier: TypeHistory,
  fetched: TypeHistory,
  { types = [], renamedTypes }: TypeList,
): TypeHistory {
  const latestDays = (type: string): [string, number][] =>
    Object.entries({ ...earlier[type], ...fetched[type] })
      .sort()
      .slice(-DAYS_KEPT);
  return Object.fromEntries(
    Object.keys({ ...earlier, ...fetched })
      .filter((type) => types.some((each) => (renamedTypes[each] ?? each) === type))
      .map((type) => [type, Object.fromEntries(latestDays(type))]),
  );
}

/** The types that used to arrive and have stopped. `completeUntil` is the last day whose rows should all be published. */
export function stoppedTypes(history: TypeHistory, completeUntil: string): Record<Level, string[]> {
  const until = [completeUntil, ...Object.values(history).flatMap(Object.keys)].sort().at(-1) ?? completeUntil;
  const found: Record<Level, string[]> = { problem: [], warning: [] };
  for (const [type, counts] of Object.entries(history)) {
    const days = Object.keys(counts).sort();
    const [first = until, last = until] = [days[0], days.at(-1)];
    const rate = Object.values(counts).reduce((a, b) => a + b, 0) / daysBetween(first, addDays(last, 1));
    const silent = daysBetween(last, until);
    if (days.length < MIN_ACTIVE_DAYS || silent < MIN_SILENT_DAYS || rate * silent < IMPLAUSIBLE_SILENCE) continue;
    found[silent > PROBLEM_DAYS ? 'warning' : 'problem'].push(
      `The complaint type "${type}" has stopped: the last one is from ${last}, and there were about ${Number(rate.toPrecision(2))} a day. ` +
        'The city may have renamed it. Look for the new name in its open data, and list the types with --complaint-types.',
    );
  }
  return found;
}
