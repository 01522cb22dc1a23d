import { messageOf, TocsinError } from '../../domain/errors.ts';

export const STANDARD_INPUT = '-';

const CURES: Partial<Record<string, string>> = {
  ENOENT: 'it does not exist. Check the path.',
  ENOTDIR: 'a part of its path is not a folder. Check the path.',
  EACCES: 'permission is denied. Let this user read it.',
  EISDIR: 'it is a folder. Name a file in it.',
};

export function cannotRead(path: string, why: string): TocsinError {
  return new TocsinError(`Cannot read ${path === STANDARD_INPUT ? 'standard input' : path}: ${why}`);
}

export function explainFailure(path: string, error: unknown): TocsinError {
  const cure = CURES[(error as NodeJS.ErrnoException).code ?? ''];
  return cannotRead(path, cure ?? `${messageOf(error)}. Check the file and its disk.`);
}
