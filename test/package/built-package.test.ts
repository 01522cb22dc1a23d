import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { PARSERS, parsedCopyOf } from '../../src/platform/files/bundled/data-formats.ts';
import { packagePath } from '../../src/platform/package-path.ts';
import { start } from '../support/cli.ts';

const read = (path) => readFileSync(packagePath(path), 'utf8');
const dataFiles = readdirSync(packagePath('data'), { recursive: true, encoding: 'utf8' }).filter((file) =>
  /\.(yaml|csv)$/.test(file),
);

test('there are data files of both formats to check', () => {
  expect(dataFiles).toEqual(expect.arrayContaining(['lexicon.yaml', 'cities/new-york/neighborhoods.csv']));
});

test.each(dataFiles)('the build has a parsed copy of %s, which is not used once the file is edited', (file) => {
  const [text, format] = [read(`data/${file}`), extname(file).slice(1)];
  expect(JSON.parse(read(parsedCopyOf(text, format)))).toEqual(PARSERS[format](text));
  expect(existsSync(packagePath(parsedCopyOf(`${text} `, format)))).toBe(false);
});

test("Temporal's packages are pinned to one version, as the prebuilt workflow bundle needs", () => {
  const packages = Object.entries({ ...manifest.dependencies, ...manifest.devDependencies });
  const versions = packages.filter(([name]) => name.startsWith('@temporalio/')).map(([, version]) => version);
  expect([...new Set(versions)]).toEqual([expect.stringMatching(/^\d+\.\d+\.\d+$/)]);
});

test('the program bundles only transformers.js, and bundled packages keep their licences', () => {
  const bundled = read('dist/program.LICENSE').match(/^\S+(?= \d\S* \(.+\)$)/gm);
  expect(bundled).toEqual(['@huggingface/jinja', '@xenova/transformers']);
  expect(read('dist/program.LICENSE')).toMatch(/^@xenova\/transformers \S+ \(Apache-2.0\)\s+Apache License/m);
  expect(read('dist/dashboard.LICENSE')).toMatch(/^preact \S+ \(MIT\)\s+The MIT License/m);
});

test('--help loads no package but commander', async () => {
  const { status, stderr } = await start(['--help'], { env: { NODE_DEBUG: 'esm' } }).ended;
  expect(status).toBe(0);
  expect([...new Set(stderr.match(/(?<=node_modules\/)[\w@-]+(?=\/)/g))]).toEqual(['commander']);
});
