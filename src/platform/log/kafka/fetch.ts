import { type Broker, errorOfCode } from './kafkajs.ts';
import { int, Reader, string } from './wire.ts';

export const READ_COMMITTED = 1;
const FETCH = 1;
/** The first Fetch version that supports zstd. */
const VERSION = 10;
const WAIT_MS = 500;

export interface Fetched {
  /** Whole record batches, and perhaps the start of one more. */
  batches: Buffer;
  aborted: { producer: bigint; firstOffset: number }[];
  /** kafkajs holds the connection's next request back for this long. */
  clientSideThrottleTime: number;
}

/**
 * Fetches from the batch that holds `offset`, which is returned in full even if it is over `maxBytes`. kafkajs's own
 * decoder drops empty batches, and with them the only proof that compaction removed their offsets.
 */
export function requestFetch(
  broker: Broker,
  { topic, partition }: { topic: string; partition: number },
  offset: number,
  maxBytes: number,
): Promise<Fetched> {
  const body = Buffer.concat([
    int(32, -1), // Not a replica.
    int(32, WAIT_MS),
    int(32, 1), // Minimum bytes.
    int(32, maxBytes),
    int(8, READ_COMMITTED),
    int(32, 0), // No fetch session,
    int(32, -1), // and none wanted.
    int(32, 1),
    string(topic),
    int(32, 1),
    int(32, partition),
    int(32, -1), // Any leader epoch.
    int(64, offset),
    int(64, -1), // A replica's own first offset.
    int(32, maxBytes),
    int(32, 0), // Topics to forget.
  ]);
  return broker.send({ apiKey: FETCH, apiVersion: VERSION, body, decode: (response) => decode(new Reader(response)) });
}

function decode(reader: Reader): Fetched {
  const checkCode = (): void => {
    const code = reader.int16();
    if (code !== 0) throw errorOfCode(code);
  };
  const clientSideThrottleTime = reader.int32();
  checkCode();
  reader.skip(4); // Fetch session.
  const topics = reader.array(() => {
    reader.string();
    return reader.array(() => {
      reader.skip(4); // Partition.
      checkCode();
      reader.skip(24); // High watermark, last stable offset and first offset.
      const aborted = reader.array(() => ({ producer: reader.int64(), firstOffset: Number(reader.int64()) }));
      return { aborted, batches: reader.bytes(Math.max(0, reader.int32())) };
    });
  });
  // A throttled response names no topic.
  return { aborted: [], batches: Buffer.alloc(0), ...topics[0]?.[0], clientSideThrottleTime };
}
