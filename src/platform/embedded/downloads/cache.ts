import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, realpath, rename, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { tryLock } from '../lock.ts';
import { requireSpace, requireWritable } from '../requirements/requirements.ts';
import type { OnProgress } from '../service.ts';

export function defaultCache(): string {
  return resolve(process.env.TOCSIN_CACHE || join(homedir(), '.cache', 'tocsin'));
}

export interface CacheEntry {
  /** The name of the entry's folder in the cache. The folder is either complete or absent. */
  name: string;
  title: string;
  /** Downloads into an empty scratch folder, and returns the folder to keep (the scratch folder or one inside it). */
  fetch(scratch: string): Promise<string>;
}

/** Returns the entry's folder. If the folder is missing, one process fetches it while any others wait. */
export async function cached(cache: string, entry: CacheEntry, onProgress?: OnProgress): Promise<string> {
  const folder = resolve(cache, entry.name);
  if (existsSync(folder)) return folder;
  requireWritable('cache', cache);
  requireSpace('cache', cache);
  const work = join(cache, '.fetching', entry.name);
  await mkdir(work, { recursive: true });
  const lock = join(await realpath(work), 'lock');
  let release = tryLock(lock);
  if (!release) onProgress?.(`Waiting for another command to fetch ${entry.title}`);
  while (!release) {
    await sleep(100);
    release = tryLock(lock);
  }
  try {
    if (existsSync(folder)) return folder;
    onProgress?.(`Fetching ${entry.title} (first use only)`);
    // A new name each time: the pip or npm of a killed command may still be writing to the old one.
    await rename(await entry.fetch(await mkdtemp(resolve(work, 'scratch-'))), folder);
    onProgress?.(`Fetched ${entry.title}`);
    return folder;
  } finally {
    await removeScratch(work).finally(release);
  }
}

async function removeScratch(work: string): Promise<void> {
  for (const name of await readdir(work)) {
    if (name.startsWith('scratch-')) await rm(join(work, name), { recursive: true, force: true, maxRetries: 5 });
  }
}
