import { TocsinError } from '../../../domain/errors.ts';
import { decompress } from './codecs.ts';
import type { Fetched } from './fetch.ts';
import { Reader } from './wire.ts';

const FORMAT = 2;
const CODEC = 0x07;
const LOG_APPEND_TIME = 0x08;
const TRANSACTIONAL = 0x10;
const CONTROL = 0x20;
const ABORT_MARKER = 0;

export interface KafkaRecord {
  offset: number;
  timestamp: number;
  key: Buffer | null;
  value: Buffer | null;
  headers: Map<string, Buffer | null>;
}

export interface RecordBatch {
  /** The offset after the batch's last record. Compaction does not change it, even when it removes every record. */
  end: number;
  /** Decoded lazily. */
  records: Iterable<KafkaRecord>;
}

/** Yields every complete batch in a fetch. Control batches and batches of aborted transactions have no records. */
export function* committedBatches({ batches, aborted }: Fetched): Iterable<RecordBatch> {
  const upcoming = aborted.toSorted((a, b) => b.firstOffset - a.firstOffset);
  const aborting = new Set<bigint>();
  const reader = new Reader(batches);
  while (reader.left >= 12) {
    const start = Number(reader.int64());
    const length = reader.int32();
    if (length > reader.left) return;
    const { attributes, producer, end, records } = decodeBatch(start, new Reader(reader.bytes(length)));
    for (let next = upcoming.at(-1); next && next.firstOffset < end; next = upcoming.at(-1)) {
      aborting.add(next.producer);
      upcoming.pop();
    }
    if (attributes & CONTROL) {
      const [marker] = records;
      if (marker?.key?.readInt16BE(2) === ABORT_MARKER) aborting.delete(producer);
    }
    const isHidden = attributes & CONTROL || (attributes & TRANSACTIONAL && aborting.has(producer));
    yield { end, records: isHidden ? [] : records };
  }
}

function decodeBatch(start: number, reader: Reader): RecordBatch & { attributes: number; producer: bigint } {
  reader.skip(4); // Leader epoch.
  if (reader.int8() !== FORMAT) {
    throw new TocsinError('The topic holds messages in a format from before Kafka 0.11. Copy them to a new topic.');
  }
  reader.skip(4); // Checksum.
  const attributes = reader.int16();
  const end = start + reader.int32() + 1;
  const firstTime = Number(reader.int64());
  const lastTime = Number(reader.int64());
  const producer = reader.int64();
  reader.skip(6); // Producer epoch and sequence.
  const count = reader.int32();

  function* records(): Iterable<KafkaRecord> {
    if (count === 0) return;
    const plain = new Reader(decompress(attributes & CODEC, reader.bytes(reader.left)));
    for (let index = 0; index < count; index++) {
      const record = new Reader(plain.bytes(plain.varint()));
      record.skip(1); // Unused attributes.
      const created = firstTime + record.varint();
      const offset = start + record.varint();
      const key = record.varintBytes();
      const value = record.varintBytes();
      const headers: KafkaRecord['headers'] = new Map();
      for (let left = record.varint(); left > 0; left--)
        headers.set(String(record.varintBytes()), record.varintBytes());
      yield { offset, timestamp: attributes & LOG_APPEND_TIME ? lastTime : created, key, value, headers };
    }
  }
  return { attributes, producer, end, records: records() };
}
