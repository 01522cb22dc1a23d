import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { identify } from './processes.ts';

// A lock is a folder with one file, named for its holder. A rename replaces only an empty folder, and a dead holder's
// file is removed by its own name, so two takers never both win. Nothing has to time out after a kill -9.

/** The path is part of the name, so that a copy of a locked folder is not locked. */
function holderName(lock: string, pid: number): string | undefined {
  const id = identify(pid);
  return id && `${pid}-${createHash('sha256').update(`${id.started} ${lock}`).digest('hex').slice(0, 16)}`;
}

function holders(lock: string): string[] {
  try {
    return readdirSync(lock);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
    throw error;
  }
}

const isAlive = (lock: string, name: string): boolean => name === holderName(lock, Number.parseInt(name, 10));

export function isLocked(lock: string): boolean {
  return holders(lock).some((name) => isAlive(lock, name));
}

/** Takes the lock at this real path and gives its release, or nothing if a living process holds it. */
export function tryLock(lock: string): (() => void) | undefined {
  for (const name of holders(lock)) {
    if (isAlive(lock, name)) return undefined;
    rmSync(join(lock, name), { force: true });
  }
  const name = holderName(lock, process.pid);
  if (!name) throw new Error('Tocsin cannot see its own process. Check that /proc is mounted.');
  const offer = mkdtempSync(`${lock}-`);
  writeFileSync(join(offer, name), '');
  try {
    renameSync(offer, lock);
  } catch (error) {
    rmSync(offer, { recursive: true });
    if (['ENOTEMPTY', 'EEXIST'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
  return () => rmSync(join(lock, name), { force: true });
}
