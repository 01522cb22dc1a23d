import { messageOf, TocsinError } from '../../domain/errors.ts';

export const STANDARD_INPUT = '-';

const EXPLANATIONS: Partial<Record<string, string>> = {
  ENOENT: 'it does not exist. Check the path.',
  ENOTDIR: 'a part of its path is not a folder. Check the path.',
  EACCES: 'permission is denied. Give this user read access.',
  EISDIR: 'it is a folder. Pass a file inside it.',
};

export function cannotRead(path: string, why: string): TocsinError {
  return new TocsinError(`Cannot read ${path === STANDARD_INPUT ? 'standard input' : path}: ${why}`);
}

export function explainFailure(path: string, error: unknown): TocsinError {
  const explanation = EXPLANATIONS[(error as NodeJS.ErrnoException).code ?? ''];
  return cannotRead(path, explanation ?? `${messageOf(error)}. Check the file and its disk.`);
}
