import type {
  FastifyBaseLogger,
  FastifyInstance,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import type { z } from 'zod';
import type { Analyzer } from '../features/analysis/analyzer.ts';
import { countDuplicates } from '../features/records/browse.ts';
import { parseFilters } from '../features/records/parse-filters.ts';
import { getRecords } from '../features/records/read-records.ts';
import type { RecordFilter } from '../features/records/record-filter.ts';
import { recordJson } from '../features/records/record-json.ts';
import { isSeriesSubject } from '../features/series/windows.ts';
import type { Context } from '../platform/context.ts';
import type { filters } from './schemas/requests.ts';
import { failure, type record } from './schemas/responses.ts';

export type App = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;

/** The dependencies that every route receives. */
export interface Api extends Context {
  analyzer(): Promise<Analyzer>;
}

export function responseSchemas<Schema extends z.ZodType>(schema: Schema): { 200: Schema; default: typeof failure } {
  return { 200: schema, default: failure };
}

/**
 * Parses filters as the command line does, except that `disease` may be any subject that has a series, and a map area
 * includes all of its neighbourhoods.
 */
export async function filterOf(api: Api, query: z.infer<typeof filters>): Promise<RecordFilter> {
  const { disease, neighborhood, severity, mention, sentiment } = query;
  const analyzer = await api.analyzer();
  const isOtherSubject =
    disease !== undefined && !analyzer.subjectNamed(disease) && (await isSeriesSubject(api.db, disease));
  const filter = parseFilters(() => analyzer, { ...query, disease: isOtherSubject ? undefined : disease });
  const neighborhoods = neighborhood === undefined ? undefined : analyzer.neighborhoodsIn(neighborhood);
  const inCity = query.in_city && query.in_city === 'true';
  return { ...filter, inCity, ...(isOtherSubject && { disease }), neighborhoods, severity, mention, sentiment };
}

/** Returns the records in the same order as `ids`. */
export async function recordsOf({ db }: Api, ids: string[]): Promise<z.infer<typeof record>[]> {
  const [stored, duplicateCounts] = await Promise.all([getRecords(db, ids), countDuplicates(db, ids)]);
  const byId = new Map(
    stored.map((each) => [
      each.id,
      { ...recordJson(each), author: each.author_hash, duplicates: duplicateCounts.get(each.id) ?? 0 },
    ]),
  );
  return ids.flatMap((id) => byId.get(id) ?? []);
}
