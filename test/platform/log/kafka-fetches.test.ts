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

/** Reads from a broker that gives these answers and then nothing, which a real one can't be made to do on cue. */
function reading(answers: Buffer[], incarnationAfterFetch = 'first') {
  const metadata = (incarnation: string) => ({
    log: RANGE.log,
    topics: new Map([[RANGE.topic, { incarnation, leaders: ['leader'] }]]),
  });
  const asked: number[] = [];
  const offsets: number[] = [];
  const send = async ({ apiKey, body }) => {
    if (apiKey !== 1) return metadata(incarnationAfterFetch);
    asked.push(body.readInt32BE(12));
    return { aborted: [], batches: answers.shift() ?? NOTHING };
  };
  const cluster = { metadata: async () => metadata('first'), call: (_, request) => request({ versions: {}, send }) };
  const done = (async () => {
    const messages = readRange(cluster as unknown as Cluster, RANGE, () => expect.unreachable());
    for await (const { offset } of messages) offsets.push(offset);
    return offsets;
  })();
  return { done, offsets, asked };
}

describe('what a fetch gives', () => {
  it.each(Object.entries(written))("is read in librdkafka's %s", (_, bytes) => {
    const batches = committedBatches({ batches: Buffer.from(bytes, 'base64'), aborted: [], clientSideThrottleTime: 0 });
    const values = [...batches].flatMap(({ records }) => [...records].map(({ value }) => String(value)));
    expect(values).toEqual([0, 1, 2].map((n) => `fever ${n}`.repeat(4000)));
  });

  it('is asked for again when it is empty or cut short', async () => {
    const cut = Buffer.concat([batch(0), batch(3).subarray(0, 70)]);
    expect(await reading([NOTHING, cut, NOTHING, batch(3)]).done).toEqual([0, 1, 2, 3, 4, 5]);
  });

  it('is an outage, not a hole, when it stays empty', async () => {
    await expect(reading([batch(0)]).done).rejects.toThrow(Outage);
  });

  it('proves a hole with an emptied batch, or a batch past the end', async () => {
    expect(await reading([emptied(0), batch(3)]).done).toEqual([3, 4, 5]);
    expect(await reading([batch(0), emptied(3)]).done).toEqual([0, 1, 2]);
    expect(await reading([batch(0), batch(40)]).done).toEqual([0, 1, 2]);
  });

  it('is dropped if the topic was made again meanwhile', async () => {
    const { done, offsets } = reading([batch(0), batch(3)], 'second');
    await expect(done).rejects.toThrow('made again');
    expect(offsets).toEqual([]);
  });

  it('is small for a small range', async () => {
    const { done, asked } = reading([batch(0), batch(3)]);
    await done;
    expect(Math.max(...asked)).toBeLessThan(32 * 1024);
  });
});
