import type { Queryable } from '../../platform/postgres/database.ts';
import type { Collection, Neighbour } from '../../platform/vectors/collection.ts';
import type { FacetFilter } from '../records/index.ts';
import { indexedIds } from '../records/index.ts';

/** How many neighbours are tried for each that is wanted. */
const TRIED_PER_RESULT = 12;
const MAX_TRIED = 2000;

/**
 * The nearest records that pass the filter. Postgres does the filtering: at 100,000 vectors Chroma takes seconds over
 * a range of times. A wide filter is met among the nearest of all, and a narrow one gives few ids to search among.
 */
export async function nearestPassing(
  db: Queryable,
  collection: Collection,
  vector: Float32Array,
  { limit, filter }: { limit: number; filter: FacetFilter },
): Promise<Neighbour[]> {
  if (Object.values(filter).every((value) => value === undefined)) return collection.nearest(vector, limit);
  const tried = await collection.nearest(vector, Math.min(MAX_TRIED, limit * TRIED_PER_RESULT));
  const passing = new Set(await indexedIds(db, { ...filter, ids: tried.map(({ id }) => id) }));
  if (passing.size >= limit) return tried.filter(({ id }) => passing.has(id)).slice(0, limit);
  return collection.nearestAmong(await indexedIds(db, filter), vector, limit);
}
