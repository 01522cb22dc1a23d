import { existsSync, readdirSync } from 'node:fs';
import { packagePath } from '../../src/platform/package-path.ts';

const FOLDER = packagePath('test/promises/releases');

/** The recorded versions, oldest first. */
export function releases(): string[] {
  const versions = existsSync(FOLDER) ? readdirSync(FOLDER).filter((name) => /^\d/.test(name)) : [];
  return versions.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
}

export function releasePath(version: string, ...parts: string[]): string {
  return [FOLDER, version, ...parts].join('/');
}
