import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { identify } from './processes.ts';

// A lock is a folder containing one file, named after the holder. A rename can replace only an empty folder, and a dead
// holder's file is removed by its exact name, so two processes can never both acquire the lock. No timeout is needed
// after a kill -9.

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

/**
 * Acquires the lock at this real path and returns a release function, or undefined if a live process holds the lock.
 */
export function tryLock(lock: string): (() => void) | undefined {
  for (const name of holders(lock)) {
    if (isAlive(lock, name)) return undefined;
    rmSync(join(lock, name), { force: true });
  }
  const name = holderName(lock, process.pid);
  if (!name) throw new Error('Tocsin cannot see its own process. Check that /proc is mounted.');
  const candidate = mkdtempSync(`${lock}-`);
  writeFileSync(join(candidate, name), '');
  try {
    renameSync(candidate, lock);
  } catch (error) {
    rmSync(candidate, { recursive: true });
    if (['ENOTEMPTY', 'EEXIST'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
  return () => rmSync(join(lock, name), { force: true });
}
