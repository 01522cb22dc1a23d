import type { Queryable } from '../../platform/postgres/database.ts';
import type { Collection, Neighbour } from '../../platform/vectors/collection.ts';
import type { FacetFilter } from '../records/index.ts';
import { indexedIds } from '../records/index.ts';

/** How many neighbours are fetched for each requested result. */
const CANDIDATES_PER_RESULT = 12;
const MAX_CANDIDATES = 2000;

/**
 * The nearest records that pass the filter. Postgres does the filtering, because at 100,000 vectors Chroma takes
 * seconds to filter by time range. A broad filter finds enough matches among the overall nearest neighbours. A narrow
 * one leaves few enough ids to search only those.
 */
export async function nearestMatching(
  db: Queryable,
  collection: Collection,
  vector: Float32Array,
  { limit, filter }: { limit: number; filter: FacetFilter },
): Promise<Neighbour[]> {
  if (Object.values(filter).every((value) => value === undefined)) return collection.nearest(vector, limit);
  const candidates = await collection.nearest(vector, Math.min(MAX_CANDIDATES, limit * CANDIDATES_PER_RESULT));
  const matching = new Set(await indexedIds(db, { ...filter, ids: candidates.map(({ id }) => id) }));
  if (matching.size >= limit) return candidates.filter(({ id }) => matching.has(id)).slice(0, limit);
  return collection.nearestAmong(await indexedIds(db, filter), vector, limit);
}
