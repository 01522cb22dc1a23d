import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fileOf, newHome } from '../../support/cli.ts';
import { collections, lease, tempFolder } from '../../support/fixtures.ts';
import { post } from '../../support/store.ts';

test("another local user can't find the collection, or read exports and logs", async () => {
  const { home, json } = newHome();
  const { addresses } = await lease(home, 'chroma');
  await json('ingest', fileOf([post('a', 'I have the flu')]));
  expect(await json('search', 'flu')).toMatchObject([{ id: 'other:a' }]);
  expect(await collections(addresses.chroma)).toEqual([]);

  const output = join(tempFolder(), 'export');
  await json('export', '--output-dir', output);
  const files = [output, join(home, 'logs')].flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));
  expect(files.length).toBeGreaterThan(4);
  expect(files.filter((file) => (statSync(file).mode & 0o777) !== 0o600)).toEqual([]);
});

test('an older Chroma database keeps its default tenant, and status says how to close it', async () => {
  const { home, json } = newHome();
  await json('ingest', '--chroma-tenant', 'default_tenant', fileOf([post('a', 'I have the flu')]));
  rmSync(join(home, 'chroma-tenant'));
  expect(await json('status')).toMatchObject([
    { vectors: 1, problems: [], warnings: [expect.stringContaining('tocsin reindex')] },
  ]);
  rmSync(join(home, 'chroma'), { recursive: true });
  await json('reindex');
  expect(await json('status')).toMatchObject([{ vectors: 1, warnings: [] }]);
});
