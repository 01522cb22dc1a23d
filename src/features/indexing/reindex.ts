import { availableParallelism } from 'node:os';
import { TocsinError } from '../../domain/errors.ts';
import type { Context } from '../../platform/context.ts';
import { runningWorkers } from '../../platform/postgres/worker-presence.ts';
import type { Collection } from '../../platform/vectors/collection.ts';
import type { Model } from '../../platform/vectors/model.ts';
import type { Failure } from '../records/index.ts';
import { indexableIdPages, totals } from '../records/index.ts';
import { chosenModel, claimCollection, collectionFor, collectionOf, loadModel } from './collection.ts';
import { collectionModel } from './collection-queries.ts';
import { type Embedder, embedRecords } from './embed.ts';
import { loadRecords } from './load.ts';

export interface Reindexed {
  vectors: number;
  /** The number of texts embedded: zero, unless these records have no stored vectors from this model. */
  embedded: number;
  /** Vectors that belonged to no indexed record. */
  removed: number;
  failures: Failure[];
}

export interface ReindexOptions {
  clear?: boolean;
  signal?: AbortSignal;
  onProgress?: (done: number, total: number) => void;
}

/** Brings the whole collection in sync with Postgres. It can be stopped and run again. */
export async function reindex(context: Context, { clear, signal, onProgress }: ReindexOptions): Promise<Reindexed> {
  const { db } = context;
  const name = await chosenModel(context);
  let model: Promise<Model> | undefined;
  const embedder: Embedder = { name, load: () => (model ??= loadModel(context, name, availableParallelism())) };
  const collection = clear ? await clearCollection(context, embedder) : await collectionOf(context);
  if (!(await collectionModel(db, collection.name))) await embedder.load();
  await claimCollection(context, collection);

  const { indexed, pending } = await totals(db);
  const orphans = new Set(await collection.ids());
  const result: Reindexed = { vectors: 0, embedded: 0, removed: 0, failures: [] };
  let done = 0;
  for await (const ids of indexableIdPages(db, 250)) {
    signal?.throwIfAborted();
    const { embedded, failures } = await embedRecords(db, embedder, ids);
    result.embedded += embedded;
    result.failures.push(...failures, ...(await loadRecords(db, collection, ids)).failures);
    for (const id of ids) orphans.delete(id);
    done += ids.length;
    onProgress?.(done, indexed + pending);
  }
  const { loaded } = await loadRecords(db, collection, [...orphans]);
  return { ...result, removed: orphans.size - loaded, vectors: await collection.count() };
}

async function clearCollection(context: Context, embedder: Embedder): Promise<Collection> {
  const { db, settings } = context;
  const currentModel = await collectionModel(db, settings.collection);
  if (currentModel !== embedder.name) {
    if (currentModel && (await runningWorkers(db)).length > 0) {
      throw new TocsinError(`Workers are still embedding with ${currentModel}. Stop them before changing the model.`);
    }
    // Drop the old vectors only after checking that the new model loads.
    await embedder.load();
  }
  const collection = collectionFor(settings, embedder.name);
  await collection.drop();
  return collection;
}
