import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { createGunzip } from 'node:zlib';
import { TocsinError } from '../../domain/errors.ts';
import { convertUtf16, peek } from './encoding.ts';
import { cannotRead, explainFailure, STANDARD_INPUT } from './failure.ts';
import { isZipBomb, ZIP_BOMB_MESSAGE } from './zip-bomb.ts';

const CHUNK_BYTES = 65_536;
const MAX_PIPED_WORKBOOK_MIB = 64;

/** False for a pipe, which can be read only once. */
export async function isRereadable(path: string): Promise<boolean> {
  return path !== STANDARD_INPUT && !path.startsWith('/dev/') && (await stat(path)).isFile();
}

/**
 * Streams a file's content: gzip is decompressed, a workbook is converted to CSV, and UTF-16 is converted to UTF-8. With
 * `content`, that is read instead, and `path` is only its name.
 */
export async function* readBytes(
  path: string,
  warn?: (warning: string) => void,
  content?: Buffer,
): AsyncGenerator<Buffer> {
  // Node gives a child process a socket for standard input, which Linux refuses to open again by name.
  const open = (): Readable =>
    path === STANDARD_INPUT || path === '/dev/stdin' ? process.stdin : createReadStream(path);
  const stream = content ? Readable.from(inChunks(content)) : open();
  try {
    const [head, chunks] = await peek(
      stream[Symbol.asyncIterator]() as AsyncGenerator<Buffer>,
      (start) => start.length >= 4,
    );
    const signature = head.toString('hex', 0, 4);
    if (signature === '504b0304') {
      const { workbookAsCsv } = await import('./xlsx/workbook.ts');
      yield* workbookAsCsv(
        content ?? ((await isRereadable(path)) ? path : await pipedWorkbook(chunks, path)),
        path,
        warn,
      );
    } else {
      yield* convertUtf16(signature.startsWith('1f8b') ? gunzip(chunks, path) : chunks);
    }
  } catch (error) {
    throw error instanceof TocsinError ? error : explainFailure(path, error);
  } finally {
    stream.destroy();
  }
}

/** Pauses between chunks, so that a server can answer other requests meanwhile. */
async function* inChunks(content: Buffer): AsyncGenerator<Buffer> {
  for (let at = 0; at < content.length; at += CHUNK_BYTES)
    yield await setImmediate(content.subarray(at, at + CHUNK_BYTES));
}

async function* gunzip(chunks: AsyncGenerator<Buffer>, path: string): AsyncGenerator<Buffer> {
  const inflater = createGunzip({ chunkSize: 65_536 });
  let unpacked = 0;
  // A failure also destroys the inflater, and so is thrown by the loop.
  for await (const chunk of pipeline(chunks, inflater, () => {}) as AsyncIterable<Buffer>) {
    unpacked += chunk.length;
    if (isZipBomb(inflater.bytesWritten, unpacked)) throw cannotRead(path, ZIP_BOMB_MESSAGE);
    yield chunk;
  }
}

/** A zip file's index is at its end, so one from a pipe must be buffered in full. */
async function pipedWorkbook(chunks: AsyncGenerator<Buffer>, path: string): Promise<Buffer> {
  const buffered: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    buffered.push(chunk);
    size += chunk.length;
    if (size > MAX_PIPED_WORKBOOK_MIB * 2 ** 20) {
      throw cannotRead(path, `a piped workbook may be ${MAX_PIPED_WORKBOOK_MIB} MiB at most. Pass its path instead.`);
    }
  }
  return Buffer.concat(buffered);
}
