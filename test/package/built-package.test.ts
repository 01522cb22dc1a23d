import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { expect, test } from 'vitest';
import * as z from 'zod';
import manifest from '../../package.json' with { type: 'json' };
import { readCsv, readYaml } from '../../src/platform/files/bundled/data-files.ts';
import { type Format, PARSERS, parsedCopyOf } from '../../src/platform/files/bundled/data-formats.ts';
import { packagePath } from '../../src/platform/package-path.ts';

const read = (path: string): string => readFileSync(packagePath(path), 'utf8');
const dataFiles = readdirSync(packagePath('data'), { recursive: true, encoding: 'utf8' }).filter((file) =>
  /\.(yaml|csv)$/.test(file),
);

test.each(dataFiles)('%s reads the same from its parsed copy, which an edit leaves behind', (file) => {
  const [text, format] = [read(`data/${file}`), extname(file).slice(1) as Format];
  expect({ yaml: readYaml, csv: readCsv }[format](file, z.unknown())).toEqual(PARSERS[format](text));
  expect(existsSync(packagePath(parsedCopyOf(`${text} `, format)))).toBe(false);
});

test("Temporal's bundled code and its installed binaries are of one version", () => {
  const packages = Object.entries({ ...manifest.dependencies, ...manifest.devDependencies });
  const versions = packages.filter(([name]) => name.startsWith('@temporalio/')).map(([, version]) => version);
  expect(new Set(versions)).toEqual(new Set([manifest.dependencies['@temporalio/core-bridge']]));
});

test('bundled packages keep their licences', () => {
  expect(read('dist/program.LICENSE')).toMatch(/^@xenova\/transformers \S+ \(Apache-2.0\)\s+Apache License/m);
  expect(read('dist/dashboard.LICENSE')).toMatch(/^preact \S+ \(MIT\)\s+The MIT License/m);
});
