import { describe, expect, it } from 'vitest';
import { Outage } from '../../../src/domain/errors.ts';
import type { Cluster } from '../../../src/platform/log/kafka/cluster.ts';
import { readRange } from '../../../src/platform/log/kafka/read.ts';
import { committedBatches } from '../../../src/platform/log/kafka/record-batches.ts';
import { int } from '../../../src/platform/log/kafka/wire.ts';
// What a broker stored when librdkafka 2.16 sent it three messages in each codec.
import written from './librdkafka-batches.json' with { type: 'json' };

const RANGE = { log: 'kafka/c', topic: 'posts', incarnation: 'first', partition: 0, start: 0, end: 6 };
const NOTHING = Buffer.alloc(0);

/** Three messages from this offset on. */
function batch(offset: number) {
  return Buffer.concat([int(64, offset), Buffer.from(written.gzip, 'base64').subarray(8)]);
}

/** The same three offsets once compaction has left only their header. */
function emptied(offset: number) {
  return Buffer.concat([int(64, offset), int(32, 49), batch(offset).subarray(12, 57), int(32, 0)]);
}

/** Reads from a fake broker that returns these responses and then nothing, which a real broker can't do on demand. */
function readFromFake(responses: Buffer[], incarnationAfterFetch = 'first') {
  const metadata = (incarnation: string) => ({
    log: RANGE.log,
    topics: new Map([[RANGE.topic, { incarnation, leaders: ['leader'] }]]),
  });
  const requestedSizes: number[] = [];
  const offsets: number[] = [];
  const send = async ({ apiKey, body }) => {
    if (apiKey !== 1) return metadata(incarnationAfterFetch);
    requestedSizes.push(body.readInt32BE(12));
    return { aborted: [], batches: responses.shift() ?? NOTHING };
  };
  const cluster = { metadata: async () => metadata('first'), call: (_, request) => request({ versions: {}, send }) };
  const done = (async () => {
    const messages = readRange(cluster as unknown as Cluster, RANGE, () => expect.unreachable());
    for await (const { offset } of messages) offsets.push(offset);
    return offsets;
  })();
  return { done, offsets, requestedSizes };
}

describe('a fetch response', () => {
  it.each(Object.entries(written))('is decoded when librdkafka wrote it with codec %s', (_, bytes) => {
    const batches = committedBatches({ batches: Buffer.from(bytes, 'base64'), aborted: [], clientSideThrottleTime: 0 });
    const values = [...batches].flatMap(({ records }) => [...records].map(({ value }) => String(value)));
    expect(values).toEqual([0, 1, 2].map((n) => `fever ${n}`.repeat(4000)));
  });

  it('is requested again when it is empty or truncated', async () => {
    const cut = Buffer.concat([batch(0), batch(3).subarray(0, 70)]);
    expect(await readFromFake([NOTHING, cut, NOTHING, batch(3)]).done).toEqual([0, 1, 2, 3, 4, 5]);
  });

  it('is an outage, not a gap in the offsets, when it stays empty', async () => {
    await expect(readFromFake([batch(0)]).done).rejects.toThrow(Outage);
  });

  it('proves a gap in the offsets with an emptied batch, or a batch past the end', async () => {
    expect(await readFromFake([emptied(0), batch(3)]).done).toEqual([3, 4, 5]);
    expect(await readFromFake([batch(0), emptied(3)]).done).toEqual([0, 1, 2]);
    expect(await readFromFake([batch(0), batch(40)]).done).toEqual([0, 1, 2]);
  });

  it('is dropped if the topic was recreated in the meantime', async () => {
    const { done, offsets } = readFromFake([batch(0), batch(3)], 'second');
    await expect(done).rejects.toThrow('recreated');
    expect(offsets).toEqual([]);
  });

  it('is small for a small range', async () => {
    const { done, requestedSizes } = readFromFake([batch(0), batch(3)]);
    await done;
    expect(Math.max(...requestedSizes)).toBeLessThan(32 * 1024);
  });
});
