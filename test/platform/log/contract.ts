import { expect, it } from 'vitest';
import type { Log, Message, Range } from '../../../src/platform/log/log.ts';
import { uniqueName } from '../../support/store.ts';

export async function readAll(log: Log, range: Range) {
  const messages: Message[] = [];
  const gaps: number[][] = [];
  for await (const message of log.read(range, (start, end) => gaps.push([start, end]))) messages.push(message);
  return { messages, gaps, values: messages.map(({ value }) => value?.toString() ?? null) };
}

export async function rangeOf(log: Log, topic: string) {
  return (await log.partitions([topic]))[0] as Range;
}

export function numbers(count: number, first = 0) {
  return Array.from({ length: count }, (_, index) => String(first + index));
}

export function texts(topic: string, values: string[]) {
  return values.map((value) => ({ topic, value: Buffer.from(value) }));
}

/** The tests that every Log must pass. `remove` deletes a topic's messages before an offset, in that log's own way. */
export function behavesAsALog(open: () => Promise<Log>, remove: (log: Log, topic: string, offset: number) => unknown) {
  async function filled(values: string[]) {
    const [log, topic] = [await open(), uniqueName()];
    await log.append(texts(topic, values));
    return { log, topic, range: await rangeOf(log, topic) };
  }

  it('has no partitions for a missing topic, and does not create it when asked', async () => {
    const { log, topic, range } = await filled(['a']);
    const missing = uniqueName();
    expect(await log.partitions([missing])).toEqual([]);
    await log.append([]);
    await log.mirror([]);
    await log.append(texts(uniqueName(), ['b']));
    expect(await log.partitions([missing, topic, topic])).toEqual([range]);
    expect(await log.partitions([])).toEqual([]);
  });

  it('round-trips bytes, keys, tombstones, times and origins', async () => {
    const [log, topic] = [await open(), uniqueName()];
    const sent = [
      { key: Buffer.from([0, 255]), value: Buffer.from([0, 0xc3, 0x28]), time: new Date(1234), origin: 'é.csv:2' },
      { key: Buffer.from('gone'), value: null, time: new Date('1918-10-01T00:00:00Z'), origin: null },
      { key: Buffer.alloc(0), value: Buffer.alloc(0), time: new Date('2026-02-01T12:00:00.001Z'), origin: '' },
    ].map((message) => ({ ...message, topic }));
    await log.append(sent);
    const { messages } = await readAll(log, await rangeOf(log, topic));
    expect(messages).toEqual(sent.map((message, offset) => ({ ...message, partition: 0, offset })));
  });

  it('timestamps a message with the current time by default, and returns the same time on every read', async () => {
    const before = Date.now();
    const { log, range } = await filled(['a']);
    const { messages } = await readAll(log, range);
    expect(messages).toMatchObject([{ key: null, origin: null }]);
    expect(Number(messages[0]?.time)).toBeGreaterThanOrEqual(before);
    expect((await readAll(log, range)).messages).toEqual(messages);
  });

  it('reads exactly the range', async () => {
    const { log, topic, range } = await filled(numbers(10));
    await log.append(texts(topic, numbers(10, 10)));
    expect(await rangeOf(log, topic)).toEqual({ ...range, start: 0, end: 20 });
    expect(await readAll(log, { ...range, start: 6, end: 13 })).toMatchObject({ values: numbers(7, 6), gaps: [] });
    expect(await readAll(log, { ...range, start: 20, end: 20 })).toMatchObject({ values: [], gaps: [] });
  });

  it('keeps the order of megabytes of messages, large and small', async () => {
    const values = numbers(6000).map((value, index) => value.padEnd(index % 2000 === 7 ? 900_000 : 300, '.'));
    const { log, range } = await filled(values);
    expect((await readAll(log, range)).values).toEqual(values);
  });

  it('loses nothing when many calls create and fill topics at once', async () => {
    const [log, topics] = [await open(), [uniqueName(), uniqueName()].sort()];
    await Promise.all(numbers(10).map((value) => log.append(topics.flatMap((topic) => texts(topic, [value])))));
    const ranges = await log.partitions(topics);
    expect(ranges.map(({ topic }) => topic)).toEqual(topics);
    const read = await Promise.all(ranges.map((range) => readAll(log, range)));
    expect(read.map(({ values }) => values.sort())).toEqual([numbers(10), numbers(10)]);
  });

  it('reports what was removed, and reads the rest', async () => {
    const { log, topic, range } = await filled(numbers(10));
    await remove(log, topic, 6);
    expect(await rangeOf(log, topic)).toEqual({ ...range, start: 6 });
    expect(await readAll(log, { ...range, start: 2 })).toMatchObject({ values: numbers(4, 6), gaps: [[2, 6]] });
    expect(await readAll(log, { ...range, end: 4 })).toMatchObject({ values: [], gaps: [[0, 4]] });
    await remove(log, topic, 10);
    expect(await readAll(log, range)).toMatchObject({ values: [], gaps: [[0, 10]] });
  });

  it('keeps what follows a mirrored offset', async () => {
    const { log, topic, range } = await filled(numbers(5));
    await log.mirror([{ topic, partition: 0, offset: 3 }]);
    expect(await readAll(log, { ...range, start: 3 })).toMatchObject({ values: ['3', '4'], gaps: [] });
  });
}
