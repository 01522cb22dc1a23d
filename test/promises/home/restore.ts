import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { expect, onTestFinished, vi } from 'vitest';
import { type Context, openContext } from '../../../src/platform/context.ts';
import type { Settings } from '../../../src/platform/settings/schema.ts';
import { loadSettings } from '../../../src/settings.ts';
import { ownServers } from '../../deployment/fixtures.ts';
import { query, tempFolder } from '../../support/fixtures.ts';
import { uniqueName } from '../../support/store.ts';
import { releasePath } from '../releases.ts';

/** Points every command at a new home on the shared servers, with its own Chroma database and default collection. */
export async function emptyHome(): Promise<Pick<Settings, 'home' | 'postgresUrl'>> {
  const variables = {
    ...(await ownServers()),
    TOCSIN_HOME: tempFolder(),
    TOCSIN_COLLECTION: undefined,
    TOCSIN_CHROMA_DATABASE: uniqueName(),
    TOCSIN_EMBEDDING_WORKERS: '1',
  };
  const made = await fetch(`${variables.TOCSIN_CHROMA_URL}/api/v2/tenants/default_tenant/databases`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', connection: 'close' },
    body: JSON.stringify({ name: variables.TOCSIN_CHROMA_DATABASE }),
  });
  expect(made.ok, await made.text()).toBe(true);
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
  return { home: variables.TOCSIN_HOME, postgresUrl: variables.TOCSIN_POSTGRES_URL };
}

/** Each migration's file name and SQL, sorted by name. */
export function migrationsIn(folder: string): [string, string][] {
  return readdirSync(folder)
    .sort()
    .map((name) => [name, readFileSync(`${folder}/${name}`, 'utf8')]);
}

/** Restores a home as its release left it, and opens it with the current code. Chroma and Temporal are empty. */
export async function restoreHome(version: string): Promise<Context> {
  const { home, postgresUrl } = await emptyHome();
  cpSync(releasePath(version, 'home'), home, { recursive: true });
  const dump = readFileSync(releasePath(version, 'rows.sql'), 'utf8');
  // Its first line creates the table `migrations`, which some migrations read.
  const rowsStart = dump.indexOf('\n');
  await query(postgresUrl, dump.slice(0, rowsStart));
  for (const [, sql] of migrationsIn(releasePath(version, 'migrations'))) await query(postgresUrl, sql);
  await query(postgresUrl, dump.slice(rowsStart));
  const context = await openContext(await loadSettings({}), [], () => {});
  onTestFinished(() => context.close());
  return context;
}
