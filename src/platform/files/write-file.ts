import { createWriteStream } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { messageOf, TocsinError } from '../../domain/errors.ts';

/** The file appears whole or not at all, so a failed export never passes for a short one. */
export async function writeWhole(path: string, parts: Iterable<string> | AsyncIterable<string>): Promise<void> {
  const partial = join(dirname(path), `.${basename(path)}.partial`);
  try {
    await mkdir(dirname(path), { recursive: true });
    await pipeline(parts, createWriteStream(partial));
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => {});
    if (!(error instanceof Error && 'syscall' in error && !('address' in error))) throw error;
    throw new TocsinError(`Can't write ${path}: ${messageOf(error)}. Give --output-dir a folder you can write to.`);
  }
}
