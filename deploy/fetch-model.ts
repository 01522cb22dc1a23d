import { DEFAULT_MODEL, fetchModel } from '../src/platform/embedded/downloads/model.ts';
import { loadSettings } from '../src/settings.ts';

const { cache, modelHub: hub } = await loadSettings({});
await fetchModel({ model: DEFAULT_MODEL, cache, hub, onProgress: console.error });
