import { gunzipSync } from 'node:zlib';
import { decompress as unzstd } from 'fzstd';
import lz4 from 'lz4js';
import snappy from 'snappyjs';
import { Reader } from './wire.ts';

const XERIAL_MAGIC = Buffer.from('\x82SNAPPY\0', 'latin1');
const XERIAL_HEADER_BYTES = 16;

/** librdkafka writes one raw block. Java writes xerial's frame: a header, then length-prefixed blocks. */
function unsnappy(bytes: Buffer): Buffer {
  if (!bytes.subarray(0, XERIAL_MAGIC.length).equals(XERIAL_MAGIC)) return snappy.uncompress(bytes);
  const reader = new Reader(bytes.subarray(XERIAL_HEADER_BYTES));
  const blocks: Buffer[] = [];
  while (reader.left > 0) blocks.push(snappy.uncompress(reader.bytes(reader.int32())));
  return Buffer.concat(blocks);
}

/** Indexed by Kafka's codec number. */
const CODECS: ((bytes: Buffer) => Uint8Array)[] = [(bytes) => bytes, gunzipSync, unsnappy, lz4.decompress, unzstd];

export function decompress(codec: number, bytes: Buffer): Buffer {
  const plain = CODECS[codec]?.(bytes);
  if (!plain) throw new Error(`Kafka sent a batch in compression ${codec}, which is not gzip, Snappy, LZ4 or zstd`);
  return Buffer.from(plain.buffer, plain.byteOffset, plain.byteLength);
}
