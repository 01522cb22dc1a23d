// Replaces a home's models, and keeps the earlier ones to go back to.
import { existsSync } from 'node:fs';
import { copyFile, mkdir, readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Classifier } from '../../domain/analysis/classifier/classifier.ts';
import { TocsinError } from '../../domain/errors.ts';
import { saveModel, type Task, userModelPath } from './models.ts';

const earlierFolder = (home: string, task: Task): string => join(home, 'models', 'earlier', task);

/** Earlier models are numbered from 1. Returns 0 if there is none. */
async function lastNumber(folder: string): Promise<number> {
  const names = existsSync(folder) ? await readdir(folder) : [];
  return Math.max(0, ...names.map((name) => Number(/^(\d+)\.json$/.exec(name)?.[1] ?? 0)));
}

export async function activateModel(home: string, task: Task, model: Classifier): Promise<void> {
  const [path, folder] = [userModelPath(home, task), earlierFolder(home, task)];
  if (existsSync(path)) {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await copyFile(path, join(folder, `${(await lastNumber(folder)) + 1}.json`));
  } else {
    // The shipped model is active, so that is the one to go back to.
    await rm(folder, { recursive: true, force: true });
  }
  await saveModel(path, model);
}

/** Goes back one step, and says whose model is active then. */
export async function rollBackModel(home: string, task: Task): Promise<'home' | 'shipped'> {
  const [path, folder] = [userModelPath(home, task), earlierFolder(home, task)];
  if (!existsSync(path))
    throw new TocsinError(`This home uses the shipped ${task} model, so there is nothing to roll back.`);
  const last = await lastNumber(folder);
  await (last > 0 ? rename(join(folder, `${last}.json`), path) : rm(path));
  return last > 0 ? 'home' : 'shipped';
}
