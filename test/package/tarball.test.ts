import { cpSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { runTool } from '../../src/platform/embedded/run-tool.ts';
import { packagePath } from '../../src/platform/package-path.ts';
import { fileOf, jsonLines } from '../support/cli.ts';
import { LONG_WAIT, tempFolder } from '../support/fixtures.ts';
import { post } from '../support/store.ts';

/** From a copy without the `prepare` script, which would rebuild dist/ under the other tests. */
async function pack() {
  const [copy, output] = [tempFolder(), tempFolder()];
  for (const name of readdirSync(packagePath()).filter((each) => !['node_modules', '.git'].includes(each))) {
    cpSync(packagePath(name), join(copy, name), { recursive: true });
  }
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  await runTool('npm', ['pack', '--pack-destination', output], copy);
  return join(output, readdirSync(output)[0]);
}

test('the tarball installs outside the checkout, and ingests and searches there', LONG_WAIT, async () => {
  const project = tempFolder();
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  await runTool('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', await pack()], project);
  const installed = (name) => existsSync(join(project, 'node_modules', name));
  expect(['fastify', 'pg', 'chromadb', '@temporalio/worker'].filter((name) => !installed(name))).toEqual([]);
  expect(['sharp', '@xenova/transformers', 'vitest'].filter(installed)).toEqual([]);

  const tocsin = async (...args) => {
    const flags = ['--json', '--home', join(project, 'home'), '--embedding-workers', '1'];
    return jsonLines(await runTool(join(project, 'node_modules/.bin/tocsin'), [...flags, ...args], project));
  };
  const posts = [post('a', 'My son has measles, here in Astoria'), post('b', 'I have the flu'), post('c', 'Nice day')];
  expect(await tocsin('ingest', fileOf(posts))).toMatchObject([{ read: 3, indexed: 2, irrelevant: 1 }]);
  expect(await tocsin('search', 'a child with measles', '--limit', '1')).toMatchObject([
    { id: 'other:a', borough: 'Queens' },
  ]);
});
