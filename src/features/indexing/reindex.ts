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
  /** How often the model ran: never, unless it is new to these records. */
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

/** Makes the whole collection agree with Postgres. It can be stopped and run again. */
export async function reindex(context: Context, { clear, signal, onProgress }: ReindexOptions): Promise<Reindexed> {
  const { db } = context;
  const name = await chosenModel(context);
  let model: Promise<Model> | undefined;
  const embedder: Embedder = { name, load: () => (model ??= loadModel(context, name, availableParallelism())) };
  const collection = clear ? await cleared(context, embedder) : await collectionOf(context);
  if (!(await collectionModel(db, collection.name))) await embedder.load();
  await claimCollection(context, collection);

  const { indexed, pending } = await totals(db);
  const strays = new Set(await collection.ids());
  const result: Reindexed = { vectors: 0, embedded: 0, removed: 0, failures: [] };
  let done = 0;
  for await (const ids of indexableIdPages(db, 250)) {
    signal?.throwIfAborted();
    const { embedded, failures } = await embedRecords(db, embedder, ids);
    result.embedded += embedded;
    result.failures.push(...failures, ...(await loadRecords(db, collection, ids)).failures);
    for (const id of ids) strays.delete(id);
    done += ids.length;
    onProgress?.(done, indexed + pending);
  }
  const { loaded } = await loadRecords(db, collection, [...strays]);
  return { ...result, removed: strays.size - loaded, vectors: await collection.count() };
}

async function cleared(context: Context, embedder: Embedder): Promise<Collection> {
  const { db, settings } = context;
  const held = await collectionModel(db, settings.collection);
  if (held !== embedder.name) {
    if (held && (await runningWorkers(db)).length > 0) {
      throw new TocsinError(`Workers are still embedding with ${held}. Stop them before changing the model.`);
    }
    // The old vectors go only once the new model is known to run.
    await embedder.load();
  }
  const collection = collectionFor(settings, embedder.name);
  await collection.drop();
  return collection;
}
