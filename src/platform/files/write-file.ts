import { createWriteStream } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { messageOf, TocsinError } from '../../domain/errors.ts';

/** Writes a file atomically, so that a failed export is never mistaken for a short one. */
export async function writeAtomically(path: string, parts: Iterable<string> | AsyncIterable<string>): Promise<void> {
  const partial = join(dirname(path), `.${basename(path)}.partial`);
  try {
    await mkdir(dirname(path), { recursive: true, mode: 0o700 });
    // A leftover file would keep its own mode.
    await rm(partial, { force: true });
    await pipeline(parts, createWriteStream(partial, { mode: 0o600 }));
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => {});
    if (!(error instanceof Error && 'syscall' in error && !('address' in error))) throw error;
    throw new TocsinError(`Can't write ${path}: ${messageOf(error)}. Set --output-dir to a writable folder.`);
  }
}
