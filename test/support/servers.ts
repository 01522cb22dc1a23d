import './environment.ts';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DEFAULT_MODEL, fetchModel } from '../../src/platform/embedded/downloads/model.ts';
import { joinStack } from '../../src/platform/embedded/stack.ts';
import { loadSettings } from '../../src/settings.ts';

/** Fetches everything once, and runs one Postgres and one Chroma in which tests make databases and collections. */
export default async function setup({ provide }) {
  const home = mkdtempSync(join(tmpdir(), 'tocsin-servers-'));
  const { cache, modelHub: hub } = await loadSettings({ home });
  const onProgress = console.error;
  const [stack] = await Promise.all([
    joinStack({ home, cache, services: ['postgres', 'chroma', 'temporal'], onProgress }),
    fetchModel({ model: DEFAULT_MODEL, cache, hub, onProgress }),
  ]);
  provide('servers', stack.addresses);
  return async () => {
    await stack.leave();
    rmSync(home, { recursive: true, force: true });
  };
}
