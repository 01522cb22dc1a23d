import { isUtf8 } from 'node:buffer';
import { messageOf } from '../../domain/errors.ts';
import type { Cursor, RawRecord } from './cursor.ts';
import { decodeWindows1252 } from './encoding.ts';
import { cannotRead } from './failure.ts';

const MAX_FEED_MIB = 32;

/** Yields each item of an RSS or Atom file. An item's position in the feed is used as its line number. */
export async function* readFeedRecords(cursor: Cursor, path: string): AsyncGenerator<RawRecord> {
  const chunks: Buffer[] = [];
  let size = 0;
  do {
    size += cursor.text.length;
    if (size > MAX_FEED_MIB * 2 ** 20) throw cannotRead(path, `a feed may be ${MAX_FEED_MIB} MiB at most. Split it.`);
    chunks.push(cursor.take(cursor.text.length).value);
  } while (await cursor.extend());
  // The feed parser is slow to load, and most files are not feeds.
  const { feedRecords } = await import('../../domain/records/containers/feeds.ts');
  let items: object[];
  try {
    items = feedRecords(decode(Buffer.concat(chunks)));
  } catch (error) {
    throw cannotRead(path, messageOf(error));
  }
  yield* items.map((item, index) => ({ value: Buffer.from(JSON.stringify(item)), line: index + 1 }));
}

/**
 * Valid UTF-8 is read as UTF-8 whatever the file declares, because editors keep the declaration when they re-encode.
 */
function decode(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  const decoder = new TextDecoder(declared ?? 'windows-1252');
  return /^(windows-1252|utf-)/.test(decoder.encoding) ? decodeWindows1252(bytes) : decoder.decode(bytes);
}
