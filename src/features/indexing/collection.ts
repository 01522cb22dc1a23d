import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { addressOf, type Context } from '../../platform/context.ts';
import { DEFAULT_MODEL, fetchModel } from '../../platform/embedded/downloads/model.ts';
import { readState } from '../../platform/embedded/home.ts';
import { LOOPBACK } from '../../platform/embedded/service.ts';
import type { Settings } from '../../platform/settings/schema.ts';
import { Collection, mixedModelsError } from '../../platform/vectors/collection.ts';
import type { Model } from '../../platform/vectors/model.ts';
import { collectionModel, saveCollectionModel } from './collection-queries.ts';

const DEFAULT_MODEL_NAMES = /^(xenova\/|sentence-transformers\/)?all-minilm-l6-v2$/i;

/** The normalised name of the model in the settings, or else the model that filled the collection. */
export async function chosenModel({ db, settings }: Context): Promise<string> {
  return namedModel(settings) ?? (await collectionModel(db, settings.collection)) ?? DEFAULT_MODEL;
}

function namedModel({ embeddingModel: name }: Settings): string | undefined {
  if (name === undefined) return undefined;
  if (existsSync(name)) return resolve(name);
  return DEFAULT_MODEL_NAMES.test(name) ? DEFAULT_MODEL : name;
}

export async function collectionOf(context: Context): Promise<Collection> {
  const { db, settings } = context;
  const model = await chosenModel(context);
  const currentModel = await collectionModel(db, settings.collection);
  if (currentModel && currentModel !== model) throw mixedModelsError(settings.collection, currentModel, model);
  return collectionFor(settings, model);
}

export function collectionFor(settings: Settings, model: string): Collection {
  const { chromaToken: token, chromaTenant: tenant, chromaDatabase: database } = settings;
  const address = { url: addressOf(settings, 'chromaUrl'), token, tenant, database };
  return new Collection({ ...address, folder: embeddedChromaFolder(settings) }, settings.collection, model);
}

/** Undefined if the settings point to a Chroma other than the home's own. */
export function embeddedChromaFolder({ home, chromaUrl }: Settings): string | undefined {
  const port = readState(home)?.servers.chroma?.ports[0];
  return chromaUrl === `http://${LOOPBACK}:${port}` ? join(home, 'chroma') : undefined;
}

/** Records which model the collection uses. Call it before writing to the collection. */
export async function claimCollection({ db }: Context, collection: Collection): Promise<void> {
  await collection.open();
  await saveCollectionModel(db, collection.name, collection.model);
}

export function modelFolder(
  { settings, report }: Pick<Context, 'settings' | 'report'>,
  model: string,
): Promise<string> {
  return fetchModel({ model, cache: settings.cache, hub: settings.modelHub, onProgress: report });
}

export async function loadModel(context: Context, model: string, threads?: number): Promise<Model> {
  const [folder, { Model }] = await Promise.all([
    modelFolder(context, model),
    import('../../platform/vectors/model.ts'),
  ]);
  return Model.load(folder, threads);
}
