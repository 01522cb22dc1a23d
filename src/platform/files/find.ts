import { access, constants, readdir, realpath, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { TocsinError } from '../../domain/errors.ts';
import { cannotRead, explainFailure, STANDARD_INPUT } from './failure.ts';
import { checkFile } from './messages.ts';
import type { ReadOptions } from './options.ts';

// Hidden files, the metadata files that Spark writes next to its output, and documentation.
const NOT_DATA =
  /^\.|^_(SUCCESS|spark_metadata|temporary|started_.*|committed_.*)$|\.(crc|md)$|^(README|LICENSE)(\.txt)?$/;

/**
 * Expands the paths into a list of distinct files. All are checked first, and a single error names every unreadable
 * file, so that nothing is published from a list with a mistake in it.
 */
export async function findFiles(paths: string[], options: ReadOptions = {}): Promise<string[]> {
  const files = new Map<string, string>();
  const problems: string[] = [];
  const folders = new Set<string>();

  /** Returns whether any file was found, readable or not. */
  async function visit(path: string): Promise<boolean> {
    try {
      const info = path === STANDARD_INPUT ? undefined : await stat(path);
      if (info?.isDirectory()) return await visitFolder(path);
      // A pipe can be read only once, so its content is checked when it is read.
      if (info?.isFile() && !path.startsWith('/dev/')) await checkFile(path, options);
      else if (info) await access(path, constants.R_OK);
      files.set(resolve(path), path);
    } catch (error) {
      problems.push((error instanceof TocsinError ? error : explainFailure(path, error)).message);
    }
    return true;
  }

  async function visitFolder(path: string): Promise<boolean> {
    const real = await realpath(path);
    // A link back to a folder that is being read would cause an endless loop.
    if (folders.has(real)) return false;
    folders.add(real);
    let found = false;
    for (const name of (await readdir(path)).sort()) {
      if (!NOT_DATA.test(name) && (await visit(join(path, name)))) found = true;
    }
    folders.delete(real);
    return found;
  }

  for (const path of paths) {
    if (await visit(path)) continue;
    problems.push(
      cannotRead(path, 'the folder has no data files. Pass a folder with JSON, JSON Lines or CSV files.').message,
    );
  }
  if (problems.length > 0) throw new TocsinError(problems.join('\n'));
  return [...files.values()];
}
