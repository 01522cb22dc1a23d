// A table's values, as the messages that are published.
import { divisionOf } from '../../domain/city/divisions.ts';
import type { Place } from '../../domain/city/place.ts';
import { hashOf } from '../../domain/records/ids.ts';
import type { PlacedCount } from '../../domain/records/record.ts';
import { type TableValue, tableValueKey } from '../../domain/records/table-value.ts';
import { cleanText, truncateText } from '../../domain/records/text.ts';
import { NOWHERE } from '../../domain/tables/columns/placing.ts';
import { wordsOf } from '../../domain/tables/columns/vocabulary.ts';
import { firstDayOf } from '../../domain/tables/series/timing.ts';
import type { PlaceCounts, RowPlace, Table, TableSeries } from '../../domain/tables/table.ts';
import type { Analyzer } from '../analysis/index.ts';
import type { DataSet } from './data-set.ts';

const MAX_LABEL_LENGTH = 200;
/** With more places than this on one date, a message could be too large, so they are merged to about a kilometre. */
const MAX_PLACES = 5000;
const SHOWN_NAMES = 8;

export type Locate = (place: RowPlace) => Pick<Place, 'borough' | 'neighborhood' | 'latitude' | 'longitude'>;

export function locator(analyzer: Analyzer): Locate {
  const known = new Map<RowPlace, ReturnType<Locate>>();
  return (hints) => {
    const { borough, neighborhood, latitude, longitude } =
      known.get(hints) ?? analyzer.locate({ text: '', hints, observation: null });
    if (!known.has(hints)) known.set(hints, { borough, neighborhood, latitude, longitude });
    return { borough, neighborhood, latitude, longitude };
  };
}

const label = (text: string): string => truncateText(cleanText(text), MAX_LABEL_LENGTH);

export function keyOf(series: TableSeries): string {
  return hashOf(series.key).slice(0, 16);
}

export function layoutOf({ by }: Table): string {
  return hashOf(by.map(wordsOf).sort()).slice(0, 8);
}

export function idPrefixOf(source: string, key: string): string {
  return `${source}:${tableValueKey(key, '')}`;
}

/** Yields each period's first day and its message, which is null if its value is missing. */
export function* valuesOf(
  { name, source }: DataSet,
  table: Table,
  series: TableSeries,
  locate: Locate,
): Generator<[string, string | null]> {
  const { subject, step, measure, unit, place } = series;
  const column = table.countColumns.length === 1 && measure !== 'count' ? table.countColumns : [];
  const parts = [...column, ...(series.name === name ? [] : [series.name])].join(', ');
  const shared = {
    tocsin_data_set: source,
    series: label(parts ? `${name}: ${parts}` : name),
    ...{ key: keyOf(series), layout: layoutOf(table), subject: label(subject), measure: label(measure) },
    ...{ unit: unit && label(unit), step, rate: series.isRate, ...place },
  };
  // Everything but the date and the value is the same in each message, so it is serialised once.
  const head = JSON.stringify(shared satisfies Omit<TableValue, 'date' | 'value'>).slice(0, -1);
  for (const [day, value] of series.points) {
    const date = firstDayOf(series, day);
    const cases = value && series.casesOn ? placedCounts(series.casesOn(day), locate) : undefined;
    yield [date, value === null ? null : `${head},${JSON.stringify({ date, value, cases }).slice(1)}`];
  }
}

function placedCounts(counts: PlaceCounts, locate: Locate): PlacedCount[] {
  const digits = counts.size > MAX_PLACES ? 2 : 5;
  const rounded = (degrees: number | null): number | null => degrees && Number(degrees.toFixed(digits));
  const merged = new Map<string, PlacedCount>();
  for (const [place, count] of counts) {
    const { borough, neighborhood, latitude, longitude } = locate(place);
    const where = [borough, neighborhood, rounded(latitude), rounded(longitude)] as const;
    const key = where.join();
    merged.set(key, [count + (merged.get(key)?.[0] ?? 0), ...where]);
  }
  return [...merged].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, placed]) => placed);
}

/** Says how many of a table's cases are in no known place, if it has places at all. */
export function unplacedWarning(table: Table, locate: Locate): string | undefined {
  let [all, unplaced] = [0, 0];
  for (const { points, casesOn } of table.series) {
    for (const day of casesOn ? points.keys() : []) {
      for (const [place, count] of casesOn?.(day) ?? []) {
        all += count;
        if (place === NOWHERE || divisionOf(locate(place)) === null) unplaced += count;
      }
    }
  }
  const figure = (count: number): string => count.toLocaleString('en-US');
  if (unplaced === 0) return undefined;
  const names = table.unknownPlaces.slice(0, SHOWN_NAMES).map((name) => `"${name}"`);
  const unknown = names.length > 0 ? ` Names that the city doesn't have include ${names.join(', ')}.` : '';
  return `${table.name}: ${figure(unplaced)} of ${figure(all)} cases have no place in the city. They are in the series, but not on the map.${unknown}`;
}
