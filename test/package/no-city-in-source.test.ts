import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bundledCity } from '../../src/platform/city/folder.ts';
import { packagePath } from '../../src/platform/package-path.ts';

const released = readdirSync(packagePath('test/promises/releases/0.1.0/migrations'));
const PROMISED = {
  'src/domain/promised-names.ts': /'nyc_(disease_surveillance|311|doh_press_release)'/g,
  // One of the fifty.
  'src/domain/world/place-names.ts': /NY New York State/,
};

test("the code names no city: New York's names and time zone are in its data", () => {
  const { districts, timeZone } = bundledCity('new-york');
  const names = [
    ...Object.keys(districts),
    timeZone,
    'new[ _-]?york',
    'nyc',
    'gothamist',
    'astoria',
    'harlem',
    'chicago',
  ];
  const pattern = new RegExp(`(?<![a-z])(${names.join('|')})(?![a-z])`, 'gi');
  const files = ['src', 'activities', 'workers', 'workflows']
    .flatMap((folder) => readdirSync(packagePath(folder), { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => statSync(packagePath(file)).isFile() && !released.some((name) => file.endsWith(name)));
  expect(files.length).toBeGreaterThan(500);
  const found = files.flatMap((file) =>
    (
      readFileSync(packagePath(file), 'utf8')
        .replace(PROMISED[file] ?? /^/, '')
        .match(pattern) ?? []
    ).map((name) => `${file}: ${name}`),
  );
  expect(found).toEqual([]);
});
