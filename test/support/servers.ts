import './environment.ts';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DEFAULT_MODEL, fetchModel } from '../../src/platform/embedded/downloads/model.ts';
import { joinStack } from '../../src/platform/embedded/stack.ts';
import { openDatabase } from '../../src/platform/postgres/database.ts';
import { migrate } from '../../src/platform/postgres/migrate.ts';
import { loadSettings } from '../../src/settings.ts';

/** Copying the template `migrated` is three times as fast as migrating. No test crashes this server, or lasts long. */
async function prepareDatabases(url) {
  const server = openDatabase(url);
  for (const name of ['fsync', 'autovacuum']) await server.query(`alter system set ${name} = off`);
  await server.query('select pg_reload_conf()');
  await server.query('create database migrated');
  await server.end();
  const template = openDatabase(new URL('/migrated', url).href);
  await migrate(template);
  await template.end();
}

/** Fetches everything once, and runs one Postgres and one Chroma in which tests make databases and collections. */
export default async function setup({ provide }) {
  const home = mkdtempSync(join(tmpdir(), 'tocsin-servers-'));
  const { cache, modelHub: hub } = await loadSettings({ home });
  const onProgress = console.error;
  const [stack] = await Promise.all([
    joinStack({ home, cache, services: ['postgres', 'chroma', 'temporal'], onProgress }),
    fetchModel({ model: DEFAULT_MODEL, cache, hub, onProgress }),
  ]);
  await prepareDatabases(stack.addresses.postgres);
  provide('servers', stack.addresses);
  return async () => {
    await stack.leave();
    rmSync(home, { recursive: true, force: true });
  };
}
