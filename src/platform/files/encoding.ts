import { isUtf8 } from 'node:buffer';

const SNIFF_BYTES = 512;

// Some versions of Node's decoder treat these 32 bytes as Latin-1.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
// Bytes that the code page lacks, a UTF-8 sequence, or a longer run of accented letters than any Western language has.
const NOT_WESTERN = /[\x81\x8d\x8f\x90\x9d]|[\xc2\xc3\xe2\xf0][\x80-\xbf]|[\xc0-\xff]{4}|[\x80-\xff]{5}|[\xfe\xff]{2}/;

/**
 * Reads the start of a stream until `enough` returns true. Returns that start, and the whole stream from its beginning.
 */
export async function peek(
  chunks: AsyncGenerator<Buffer>,
  enough: (head: Buffer) => boolean,
): Promise<[Buffer, AsyncGenerator<Buffer>]> {
  let head = Buffer.alloc(0);
  while (!enough(head)) {
    const next = await chunks.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* whole(): AsyncGenerator<Buffer> {
    yield head;
    yield* chunks;
  }
  return [head, whole()];
}

/** Drops a byte-order mark, and turns UTF-16 into UTF-8. */
export async function* convertUtf16(chunks: AsyncGenerator<Buffer>): AsyncGenerator<Buffer> {
  const [head, whole] = await peek(chunks, (start) => start.length >= (start.includes(0) ? SNIFF_BYTES : 4));
  const encoding = utf16Of(head.subarray(0, SNIFF_BYTES));
  if (encoding) {
    const decoder = new TextDecoder(encoding);
    for await (const chunk of whole) yield Buffer.from(decoder.decode(chunk, { stream: true }));
    yield Buffer.from(decoder.decode());
  } else {
    await whole.next();
    yield head.subarray(head.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0);
    yield* whole;
  }
}

/** Without a byte-order mark, UTF-16 is recognized by its ASCII characters, in which every other byte is zero. */
function utf16Of(head: Buffer): string | undefined {
  const mark = head.toString('hex', 0, 2);
  const zeros = (side: number): number => head.filter((byte, at) => byte === 0 && at % 2 === side).length;
  const isHigh = (side: number): boolean => zeros(side) > 1 + head.length / 16 && zeros(1 - side) < zeros(side) / 4;
  if (mark === 'fffe') return 'utf-16le';
  if (mark === 'feff' || isHigh(0)) return 'utf-16be';
  return isHigh(1) ? 'utf-16le' : undefined;
}

export function decodeWindows1252(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80));
}

/** Distinguishes Windows-1252 from damaged UTF-8 and from other scripts, which it would garble. */
export function isWindows1252(bytes: Buffer): boolean {
  return !isUtf8(bytes) && !NOT_WESTERN.test(bytes.toString('latin1'));
}
