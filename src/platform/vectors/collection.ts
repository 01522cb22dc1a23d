import {
  type ChromaClient,
  type Collection as ChromaCollection,
  ChromaNotFoundError,
  ChromaServerError,
} from 'chromadb';
import { TocsinError } from '../../domain/errors.ts';
import { inPages } from '../../domain/pages.ts';
import { type ChromaAddress, connectChroma, type Entry, upsertEntries, withDeadline } from './chroma.ts';

export interface Neighbour {
  id: string;
  /** Cosine similarity. */
  score: number;
}

const ID_PAGE = 5000;
/** Chroma's SQLite allows at most 32,766 values in a statement. */
const IDS_PER_QUERY = 20_000;

/** One Chroma collection, which holds the vectors of one model. */
export class Collection {
  private readonly client: ChromaClient;
  private opened: ChromaCollection | undefined;

  constructor(
    private readonly address: ChromaAddress,
    readonly name: string,
    readonly model: string,
  ) {
    this.client = connectChroma(address);
  }

  /** Creates the collection if it is missing, and rejects one that another model or program filled. */
  async open(): Promise<ChromaCollection> {
    const found = await withDeadline(
      this.client.getOrCreateCollection({
        name: this.name,
        embeddingFunction: null,
        configuration: { hnsw: { space: 'cosine' } },
        metadata: { embedding_model: this.model },
      }),
    );
    const model = found.metadata?.embedding_model;
    if (model !== this.model) throw mixedModelsError(this.name, model ? String(model) : 'another program', this.model);
    this.opened = found;
    return found;
  }

  async upsert(entries: Entry[]): Promise<void> {
    if (entries.length > 0) await this.use((collection) => upsertEntries(this.address, collection, entries));
  }

  async remove(ids: string[]): Promise<void> {
    if (ids.length > 0) await this.use((collection) => collection.delete({ ids }));
  }

  nearest(vector: Float32Array, limit: number): Promise<Neighbour[]> {
    return this.use((collection) => query(collection, vector, limit));
  }

  /** Ids that the collection lacks are skipped. */
  async nearestAmong(ids: string[], vector: Float32Array, limit: number): Promise<Neighbour[]> {
    const found: Neighbour[] = [];
    for await (const page of inPages(ids, undefined, IDS_PER_QUERY)) {
      found.push(...(await this.use((collection) => queryAmong(collection, vector, limit, page))));
    }
    return found.sort((a, b) => b.score - a.score).slice(0, limit);
  }

  /** Does not create the collection, so inspecting a new home doesn't tie its collection to a model. */
  async count(): Promise<number> {
    return (await orMissing(this.client.getCollection({ name: this.name }).then((found) => found.count()))) ?? 0;
  }

  async ids(): Promise<string[]> {
    const all: string[] = [];
    for (;;) {
      const { ids } = await this.use((found) => found.get({ include: [], limit: ID_PAGE, offset: all.length }));
      all.push(...ids);
      if (ids.length < ID_PAGE) return all;
    }
  }

  async drop(): Promise<void> {
    this.opened = undefined;
    await orMissing(this.client.deleteCollection({ name: this.name }));
  }

  /** The collection may have been dropped and recreated since it was opened. */
  private async use<Result>(work: (collection: ChromaCollection) => Promise<Result>): Promise<Result> {
    try {
      return await withDeadline(work(this.opened ?? (await this.open())));
    } catch (error) {
      if (!(error instanceof ChromaNotFoundError)) throw error;
      return withDeadline(work(await this.open()));
    }
  }
}

async function query(
  collection: ChromaCollection,
  vector: Float32Array,
  limit: number,
  among?: string[],
): Promise<Neighbour[]> {
  const request = { queryEmbeddings: [Array.from(vector)], nResults: limit, ids: among };
  const { ids, distances } = await collection.query({ ...request, include: ['distances'] });
  return (ids[0] ?? []).map((id, rank) => ({ id, score: 1 - (distances[0]?.[rank] ?? 1) }));
}

/** Chroma fails the whole query if any id is missing. That is rare, so the ids are checked only after a failure. */
async function queryAmong(
  collection: ChromaCollection,
  vector: Float32Array,
  limit: number,
  ids: string[],
): Promise<Neighbour[]> {
  try {
    return await query(collection, vector, limit, ids);
  } catch (error) {
    if (!(error instanceof ChromaServerError)) throw error;
    const existing = (await collection.get({ ids, include: [] })).ids;
    if (existing.length === ids.length) throw error;
    return existing.length > 0 ? queryAmong(collection, vector, limit, existing) : [];
  }
}

export function mixedModelsError(collection: string, holds: string, wanted: string): TocsinError {
  return new TocsinError(
    `The collection ${collection} holds vectors from ${holds}, which can't be mixed with those of ${wanted}. ` +
      `Set --collection to another name, or replace all the vectors with "tocsin reindex --clear --embedding-model ${wanted}".`,
  );
}

async function orMissing<Result>(call: Promise<Result>): Promise<Result | undefined> {
  try {
    return await withDeadline(call);
  } catch (error) {
    if (error instanceof ChromaNotFoundError) return undefined;
    throw error;
  }
}
