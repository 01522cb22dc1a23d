import { DEFAULT_MODEL, fetchModel } from '../src/runtime/model.ts';
import { loadSettings } from '../src/settings/load.ts';

const { cache, modelHub: hub } = await loadSettings({});
await fetchModel({ model: DEFAULT_MODEL, cache, hub, onProgress: console.error });
