import { type Collection as ChromaCollection, ChromaNotFoundError, ChromaServerError } from 'chromadb';
import { messageOf, TocsinError } from '../../domain/errors.ts';
import { inPages } from '../../domain/pages.ts';
import { type ChromaAddress, callChroma, type Entry, upsertEntries } from './chroma.ts';
import { CLOUD, chromaId, isHashedId, type Quotas, quotasAt, withinQuotas } from './quotas.ts';

export interface Neighbour {
  id: string;
  /** Cosine similarity. */
  score: number;
}

/** A denser graph than Chroma's default, in which a search misses fewer of the nearest vectors. */
const INDEX = { space: 'cosine', max_neighbors: 32, ef_construction: 200, ef_search: 300 } as const;

type Request<Result> = (collection: ChromaCollection, signal: AbortSignal) => Promise<Result>;

/** One Chroma collection, which holds the vectors of one model. */
export class Collection {
  private id: string | undefined;
  private quotas: Quotas;

  constructor(
    private readonly address: ChromaAddress,
    readonly name: string,
    readonly model: string,
  ) {
    this.quotas = quotasAt(address.url);
  }

  /** Creates the collection if it is missing, and rejects one that another model or program filled. */
  async open(): Promise<ChromaCollection> {
    const { name, model } = this;
    const options = {
      name,
      embeddingFunction: null,
      configuration: { hnsw: INDEX },
      metadata: { embedding_model: model },
    };
    const found = await callChroma(this.address, (client) => client.getOrCreateCollection(options));
    const held = found.metadata?.embedding_model;
    if (held !== model) throw mixedModelsError(name, held ? String(held) : 'another program', model);
    this.id = found.id;
    return found;
  }

  upsert(entries: Entry[]): Promise<void> {
    return this.withQuotas(async (quotas) => {
      for await (const page of inPages(entries, undefined, quotas.recordsPerWrite)) {
        const sent = page.map((entry) => withinQuotas(entry, quotas));
        await this.request(({ id }, signal) => upsertEntries(this.address, id, sent, signal));
      }
    });
  }

  remove(ids: string[]): Promise<void> {
    return this.withQuotas(async (quotas) => {
      // Both forms of a long id, since another process may have met the quotas when this one has not.
      const held = new Set(ids.flatMap((id) => [chromaId(id, quotas), chromaId(id, CLOUD)]));
      for await (const page of inPages(held, undefined, quotas.recordsPerWrite)) {
        await this.request((collection) => collection.delete({ ids: page }));
      }
    });
  }

  /** With Chroma Cloud's quotas, at most 300. */
  nearest(vector: Float32Array, limit: number): Promise<Neighbour[]> {
    return this.withQuotas(({ results }) =>
      this.request((collection) => query(collection, vector, Math.min(limit, results))),
    );
  }

  /** How many ids `nearestAmong` can send in one request. */
  get idsPerQuery(): number {
    return this.quotas.idsPerQuery;
  }

  /** Ids that the collection lacks are skipped. */
  nearestAmong(ids: string[], vector: Float32Array, limit: number): Promise<Neighbour[]> {
    return this.withQuotas(async (quotas) => {
      const found: Neighbour[] = [];
      for await (const page of inPages(ids, undefined, quotas.idsPerQuery)) {
        const among = page.map((id) => chromaId(id, quotas));
        const count = Math.min(limit, quotas.results);
        found.push(...(await this.request((collection) => queryAmong(collection, vector, count, among))));
      }
      return found.sort((a, b) => b.score - a.score).slice(0, limit);
    });
  }

  /** Does not create the collection, so inspecting a new home doesn't tie its collection to a model. */
  async count(timeoutMs?: number): Promise<number> {
    const { address, name } = this;
    const count = callChroma(address, async (client) => (await client.getCollection({ name })).count(), timeoutMs);
    return (await count.catch(unlessMissing)) ?? 0;
  }

  ids(): Promise<string[]> {
    return this.withQuotas(async ({ results: limit }) => {
      const all: string[] = [];
      for (;;) {
        const ids = await this.request(async (collection) =>
          recordIds(collection, (await collection.get({ include: [], limit, offset: all.length })).ids),
        );
        all.push(...ids);
        if (ids.length < limit) return all;
      }
    });
  }

  async drop(): Promise<void> {
    this.id = undefined;
    await callChroma(this.address, (client) => client.deleteCollection({ name: this.name })).catch(unlessMissing);
  }

  /** A server at another address may have Chroma Cloud's quotas too. They apply from its first quota error on. */
  private async withQuotas<Result>(work: (quotas: Quotas) => Promise<Result>): Promise<Result> {
    const { quotas } = this;
    try {
      return await work(quotas);
    } catch (error) {
      if (quotas === CLOUD || error instanceof TocsinError || !/quota/i.test(messageOf(error))) throw error;
      this.quotas = CLOUD;
      return work(CLOUD);
    }
  }

  /** The collection may have been dropped and recreated since it was opened. */
  private async request<Result>(work: Request<Result>): Promise<Result> {
    const on = (id: string): Promise<Result> =>
      callChroma(this.address, (client, signal) => work(client.collection(id), signal));
    try {
      return await on(this.id ?? (await this.open()).id);
    } catch (error) {
      unlessMissing(error);
      return on((await this.open()).id);
    }
  }
}

async function recordIds(collection: ChromaCollection, ids: string[]): Promise<string[]> {
  const hashed = ids.filter(isHashedId);
  if (hashed.length === 0) return ids;
  const found = await collection.get({ ids: hashed, include: ['metadatas'] });
  return ids.map((id) => String(found.metadatas[found.ids.indexOf(id)]?.record_id ?? id));
}

async function query(
  collection: ChromaCollection,
  vector: Float32Array,
  limit: number,
  among?: string[],
): Promise<Neighbour[]> {
  const request = { queryEmbeddings: [Array.from(vector)], nResults: limit, ids: among };
  const { ids, distances } = await collection.query({ ...request, include: ['distances'] });
  return (await recordIds(collection, ids[0] ?? [])).map((id, rank) => ({
    id,
    score: 1 - (distances[0]?.[rank] ?? 1),
  }));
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

/** For `.catch`: rethrows every error except that of a missing collection. */
function unlessMissing(error: unknown): undefined {
  if (error instanceof ChromaNotFoundError) return undefined;
  throw error;
}
