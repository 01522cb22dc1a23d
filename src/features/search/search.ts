import { tokenize } from '../../domain/analysis/terms/tokens.ts';
import { TocsinError, UsageError } from '../../domain/errors.ts';
import { cleanText } from '../../domain/records/text.ts';
import type { SearchOptions, SearchResult } from '../../domain/results.ts';
import type { Context } from '../../platform/context.ts';
import type { Database } from '../../platform/postgres/database.ts';
import type { Settings } from '../../platform/settings/schema.ts';
import type { Collection } from '../../platform/vectors/collection.ts';
import type { Model } from '../../platform/vectors/model.ts';
import { passageOf } from '../../platform/vectors/passage.ts';
import { homeAnalyzer, loadLexicon, readUserTerms } from '../analysis/index.ts';
import { belongsInChroma, collectionOf, loadModel } from '../indexing/index.ts';
import type { FacetFilter } from '../records/index.ts';
import { countIndexed, getRecords, parseFilters, recordJson, sourceTotals } from '../records/index.ts';
import { nearestMatching } from './nearest.ts';
import type { QueryTerms } from './word-matches.ts';

const MAX_TEXT_CHARS = 2000;
export const MAX_RESULTS = 1000;

export interface Query extends QueryTerms {
  /** A record's id, to search by in place of the text. */
  like?: string;
  limit: number;
  filter: FacetFilter;
}

export function parseQuery(settings: Settings, text: string, { limit = 10, ...filters }: SearchOptions = {}): Query {
  if (!text.trim())
    throw new UsageError('The search text is empty. Enter something to search for, such as "fever and a rash".');
  if (text.length > MAX_TEXT_CHARS) {
    throw new UsageError(`The search text has ${text.length} characters. Shorten it to ${MAX_TEXT_CHARS}.`);
  }
  if (!Number.isInteger(limit) || limit < 1 || limit > MAX_RESULTS) {
    throw new UsageError(`The limit must be a whole number from 1 to ${MAX_RESULTS}.`);
  }
  // The lexicon alone loads much faster than the whole analyzer.
  const { diseases } = loadLexicon(readUserTerms(settings.home)).find(tokenize(text));
  return { text: cleanText(text), diseases, limit, filter: parseFilters(() => homeAnalyzer(settings), filters) };
}

const models = new Map<string, Model>();
/** Chroma takes as long to count a large collection as to search it, so one that was complete is trusted for a while. */
const foundComplete = new WeakMap<Database, number>();
const SLOW_TO_COUNT = 10_000;
const CHECK_MS = 60_000;

/**
 * Chroma finds the nearest ids, and Postgres supplies the records. The reason for an empty result is always reported.
 */
export async function search(
  context: Context,
  { text, diseases, like, limit, filter }: Query,
): Promise<SearchResult[]> {
  const { db, report } = context;
  const collection = await collectionOf(context);
  const isCheckDue = performance.now() - (foundComplete.get(db) ?? -Infinity) > CHECK_MS;
  if (isCheckDue && (await checkIndex(context, collection)) === 0) return [];

  const model = models.get(collection.model) ?? (await loadModel(context, collection.model));
  models.set(collection.model, model);
  const [example] = like === undefined ? [] : await getRecords(db, [like]);
  if (like !== undefined && !example) throw new UsageError('No record has that id.', 'like');
  const vector = await model.embed(example ? passageOf(example) : { words: text, labels: '' });
  const nearest = await nearestMatching(db, collection, vector, {
    text: example ? passageOf(example).words : text,
    diseases: example?.diseases ?? diseases,
    limit: example ? limit + 1 : limit,
    filter,
  });
  const neighbours = nearest.filter(({ id }) => id !== like).slice(0, limit);
  const scores = new Map(neighbours.map(({ id, score }) => [id, Number(score.toFixed(4))]));
  const records = (await getRecords(db, [...scores.keys()])).filter(belongsInChroma);
  if (records.length === 0) {
    const indexed = await (isCheckDue ? countIndexed(db) : checkIndex(context, collection));
    if (indexed === 0) return [];
    const sources = (await sourceTotals(db)).map(({ source }) => source);
    const isUnknownSource = filter.source && !sources.includes(filter.source);
    report(
      isUnknownSource
        ? `Nothing was collected from "${filter.source}". The sources are: ${sources.join(', ')}.`
        : `None of the ${indexed} indexed records matches these filters.`,
    );
  }
  return records
    .map((record) => ({ ...recordJson(record), score: scores.get(record.id) ?? 0 }))
    .sort((a, b) => b.score - a.score);
}

/** Reports an empty index or missing vectors, and returns how many records are indexed. */
async function checkIndex({ db, report }: Context, collection: Collection): Promise<number> {
  const [indexed, vectors] = await Promise.all([countIndexed(db), collection.count()]);
  if (indexed === 0)
    report('Nothing is indexed yet, so there is nothing to search. Load records with "tocsin ingest FILE".');
  else if (vectors === 0) throw new TocsinError(missingVectors(indexed, vectors));
  else if (vectors < indexed) report(missingVectors(indexed, vectors));
  else if (vectors >= SLOW_TO_COUNT) foundComplete.set(db, performance.now());
  return indexed;
}

export function missingVectors(indexed: number, vectors: number): string {
  return `Chroma holds ${vectors} vectors for ${indexed} indexed records. Rebuild it from Postgres with "tocsin reindex".`;
}
