import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder;
  if (dirname(folder) === folder) throw new Error("Tocsin's package.json is missing: install the package again.");
  return findRoot(dirname(folder));
}

const root = findRoot(dirname(fileURLToPath(import.meta.url)));

/** A path in the package, the same whether this code runs from its source or from the bundle. */
export function packagePath(...parts: string[]): string {
  return join(root, ...parts);
}

export const { version: VERSION, description: DESCRIPTION }: { version: string; description: string } = JSON.parse(
  readFileSync(packagePath('package.json'), 'utf8'),
);
