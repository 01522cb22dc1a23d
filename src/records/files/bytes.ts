import { createReadStream } from 'node:fs';
import { messageOf, TocsinError } from '../../errors.ts';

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

/** A file's bytes with no byte-order mark, as UTF-8 if that mark said UTF-16. */
export async function* readBytes(path: string): AsyncGenerator<Buffer> {
  // Node gives a child process a socket for standard input, which Linux refuses to open again by name.
  const stream = path === STANDARD_INPUT || path === '/dev/stdin' ? process.stdin : createReadStream(path);
  let head: Buffer | null = Buffer.alloc(0);
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  try {
    for await (let chunk of stream as AsyncIterable<Buffer>) {
      if (head) {
        head = Buffer.concat([head, chunk]);
        if (head.length < 3) continue;
        const mark = head.toString('hex', 0, 3);
        if (mark.startsWith('fffe')) decoder = new TextDecoder('utf-16le');
        if (mark.startsWith('feff')) decoder = new TextDecoder('utf-16be');
        chunk = mark === 'efbbbf' ? head.subarray(3) : head;
        head = null;
      }
      yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
    }
  } catch (error) {
    throw explainFailure(path, error);
  }
  if (head) yield head;
  if (decoder) yield Buffer.from(decoder.decode());
}
