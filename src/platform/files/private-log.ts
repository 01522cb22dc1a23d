import { fchmodSync, openSync } from 'node:fs';

/** Opens a log for appending, readable only by its owner, even if it was created with a wider mode. */
export function openPrivateLog(path: string): number {
  const file = openSync(path, 'a', 0o600);
  fchmodSync(file, 0o600);
  return file;
}
