import type { Database, Queryable } from '../../platform/postgres/database.ts';
import type { Collection, Neighbour } from '../../platform/vectors/collection.ts';
import { recordVectors } from '../indexing/index.ts';
import { type FacetFilter, indexedIds } from '../records/index.ts';
import { type QueryTerms, wordMatches } from './word-matches.ts';

/** How many neighbours are checked against a filter for each requested result. */
const CANDIDATES_PER_RESULT = 12;
const MAX_CANDIDATES = 2000;
/** Chroma searches as widely as the number of results asked for. A query unlike every record needs this many. */
const SEARCH_WIDTH = 4000;
/** Up to this many records are scored exactly, from the vectors in Postgres. */
const MAX_EXACT = 500;

interface Request extends QueryTerms {
  limit: number;
  filter: FacetFilter;
}

/**
 * The nearest records that pass the filter. Chroma's index is approximate, and tends to miss a record that is unlike
 * all others, which is just what an analyst looks for. So records that share a rare term with the query are scored too.
 */
export async function nearestMatching(
  db: Database,
  collection: Collection,
  vector: Float32Array,
  request: Request,
): Promise<Neighbour[]> {
  const [indexed, exact] = await Promise.all([
    fromIndex(db, collection, vector, request),
    wordMatches(db, request, request.filter).then((ids) => scoreExactly(db, collection.model, ids, vector)),
  ]);
  const byId = new Map([...indexed, ...exact].map((neighbour) => [neighbour.id, neighbour]));
  return [...byId.values()].sort((a, b) => b.score - a.score).slice(0, request.limit);
}

/**
 * Postgres does the filtering, because at 100,000 vectors Chroma takes seconds to filter by time range. A broad filter
 * finds enough matches among the overall nearest neighbours. A narrow one leaves few enough ids to search only those.
 */
async function fromIndex(
  db: Queryable,
  collection: Collection,
  vector: Float32Array,
  { limit, filter }: Request,
): Promise<Neighbour[]> {
  const nearest = (count: number): Promise<Neighbour[]> =>
    collection.nearest(vector, SEARCH_WIDTH).then((all) => all.slice(0, count));
  if (Object.values(filter).every((value) => value === undefined)) return nearest(limit);
  const among = (ids: string[]): Promise<Neighbour[]> =>
    ids.length <= MAX_EXACT
      ? scoreExactly(db, collection.model, ids, vector)
      : collection.nearestAmong(ids, vector, limit);
  const most = Math.max(MAX_EXACT, collection.idsPerQuery);
  const some = await indexedIds(db, filter, most + 1);
  if (some.length <= most) return among(some);
  const candidates = await nearest(Math.min(MAX_CANDIDATES, limit * CANDIDATES_PER_RESULT));
  const matching = new Set(await indexedIds(db, { ...filter, ids: candidates.map(({ id }) => id) }));
  return matching.size >= limit ? candidates.filter(({ id }) => matching.has(id)) : among(await indexedIds(db, filter));
}

/** The vectors have unit length, so their dot product is the cosine. */
async function scoreExactly(db: Queryable, model: string, ids: string[], query: Float32Array): Promise<Neighbour[]> {
  return [...(await recordVectors(db, model, ids))].map(([id, vector]) => {
    let score = 0;
    for (let index = 0; index < query.length; index++) score += (query[index] as number) * (vector[index] as number);
    return { id, score };
  });
}
