import { join } from 'node:path';
import { type Admin, Partitioners, type ProducerConfig } from 'kafkajs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Outage } from '../../../src/domain/errors.ts';
import { runTool } from '../../../src/platform/embedded/run-tool.ts';
import { until } from '../../support/fixtures.ts';
import { type Broker, hasKafka, startBroker } from '../../support/kafka.ts';
import { uniqueName } from '../../support/store.ts';
import { connected, openLog, otherClient } from './clients.ts';
import { behavesAsALog, numbers, rangeOf, readAll, texts } from './contract.ts';

describe.skipIf(!hasKafka)('the Kafka log', () => {
  let broker: Broker;
  let admin: Admin;
  beforeAll(async () => {
    broker = await startBroker({ properties: { 'log.cleaner.backoff.ms': 100 } });
    admin = otherClient(broker.servers).admin();
    await admin.connect();
  });
  afterAll(async () => {
    await admin?.disconnect();
    await broker?.stop();
  });

  async function newTopic(numPartitions = 1, settings = {}, topic = uniqueName()) {
    const log = openLog(broker.servers);
    const configEntries = Object.entries<string>(settings).map(([name, value]) => ({ name, value }));
    await admin.createTopics({ topics: [{ topic, numPartitions, configEntries }], waitForLeaders: false });
    await until(async () => (await log.partitions([topic])).length === numPartitions);
    return { log, topic };
  }

  function newProducer(config: ProducerConfig = {}) {
    const createPartitioner = Partitioners.DefaultPartitioner;
    return connected(otherClient(broker.servers).producer({ createPartitioner, ...config }));
  }

  async function transactor(topic: string) {
    const producer = await newProducer({ transactionalId: uniqueName() });
    return async (...values: string[]) => {
      const transaction = await producer.transaction();
      // The key of an abort marker, which in an ordinary message means nothing.
      await transaction.send({ topic, messages: values.map((value) => ({ key: Buffer.alloc(4), value })) });
      return transaction;
    };
  }

  behavesAsALog(
    async () => openLog(broker.servers),
    async (_, topic, offset) => {
      // kafkajs deletes only from a topic that it has looked at.
      await admin.fetchTopicOffsets(topic);
      await admin.deleteTopicRecords({ topic, partitions: [{ partition: 0, offset: String(offset) }] });
    },
  );

  it('sees partitions that are added, and keeps each key in one partition, in order', async () => {
    const { log, topic } = await newTopic(2);
    await admin.createPartitions({ topicPartitions: [{ topic, count: 12 }] });
    await until(async () => (await log.partitions([topic])).length === 12);
    await log.append(numbers(600).map((n) => ({ topic, key: Buffer.from(`k${+n % 100}`), value: Buffer.from(n) })));
    const read = await Promise.all((await log.partitions([topic])).map((range) => readAll(log, range)));
    expect(read.flatMap(({ values }) => values)).toHaveLength(600);
    for (const { values } of read) {
      expect(values.length).toBeGreaterThan(0);
      expect(values).toEqual(numbers(600).filter((n) => values.includes(String(+n % 100))));
    }
  });

  it("reads each of the Java producer's codecs, and partitions keys as it does", async () => {
    const made = await Promise.all(['gzip', 'snappy', 'lz4', 'zstd'].map((c) => newTopic(1, {}, `${c}.posts`)));
    const { log, topic: theirs } = await newTopic(7, {}, 'none.posts');
    await broker.tool(join(import.meta.dirname, 'Produce.java'), broker.servers, theirs, ...made.map((m) => m.topic));
    for (const { topic } of made) {
      const { values } = await readAll(log, await rangeOf(log, topic));
      expect(values, topic).toEqual(numbers(500).map((n) => `fever ${n}`.repeat(60)));
    }
    const placed = async (topic: string) => {
      const read = await Promise.all((await log.partitions([topic])).map((range) => readAll(log, range)));
      return read.flatMap(({ messages }) => messages.map(({ key, partition }) => ({ key, partition })));
    };
    const { topic } = await newTopic(7);
    const expected = await placed(theirs);
    await log.append(expected.map(({ key }) => ({ topic, key, value: null })));
    expect(expected).toHaveLength(500);
    expect(await placed(topic)).toEqual(expected);
  });

  it('reads only what was committed, from any offset, up to a trailing marker', async () => {
    const { log, topic } = await newTopic();
    const [first, second] = await Promise.all([transactor(topic), transactor(topic)]);
    await (await first('no', 'no')).abort();
    const [kept, dropped] = [await first('a'), await second('no')];
    await kept.commit();
    await log.append(texts(topic, ['b']));
    await dropped.abort();
    await (await first('no')).abort();
    await (await second('c', 'd')).commit();
    await until(async () => (await rangeOf(log, topic)).end === 13);
    const range = await rangeOf(log, topic);
    const { messages, values, gaps } = await readAll(log, range);
    expect({ values, gaps }).toEqual({ values: ['a', 'b', 'c', 'd'], gaps: [] });
    for (let cut = 0; cut <= range.end; cut++) {
      const halves = [await readAll(log, { ...range, end: cut }), await readAll(log, { ...range, start: cut })];
      expect(halves.flatMap((half) => half.messages)).toEqual(messages);
    }
  });

  it('ends before an open transaction, and does not mistake it for a gap in the offsets', async () => {
    const { log, topic } = await newTopic();
    await log.append(texts(topic, ['a']));
    const open = await (await transactor(topic))('b');
    await log.append(texts(topic, ['c']));
    const range = await rangeOf(log, topic);
    expect(range.end).toBe(1);
    await expect(readAll(log, { ...range, end: 3 })).rejects.toThrow(Outage);
    await open.commit();
    await until(async () => (await rangeOf(log, topic)).end === 4);
    expect((await readAll(log, { ...range, end: 3 })).values).toEqual(['a', 'b', 'c']);
  });

  it('reads across offsets that compaction removed, even when it removed the whole range', async () => {
    const settings = { 'cleanup.policy': 'compact', 'segment.ms': '1', 'min.cleanable.dirty.ratio': '0' };
    const { log, topic } = await newTopic(1, settings);
    const write = (...keys: string[]) =>
      log.append(keys.map((key) => ({ topic, key: Buffer.from(key), value: Buffer.from(key) })));
    await write('a', 'kept', 'b');
    await write('a', 'b');
    const range = await rangeOf(log, topic);
    await until(async () => {
      await write('a', 'b');
      return (await readAll(log, range)).values.length === 1;
    });
    expect(await readAll(log, range)).toMatchObject({ values: ['kept'], gaps: [] });
    expect(await readAll(log, { ...range, start: 2 })).toMatchObject({ values: [], gaps: [] });
  });

  it("uses Kafka's timestamp when the headers are invalid, and 1970 when the timestamp is invalid too", async () => {
    const { log, topic } = await newTopic(1, { 'message.timestamp.after.max.ms': '9000000000000000000' });
    const producer = await newProducer();
    const now = Date.now();
    const times = ['soon', '7', '2026-13-45T00:00:00Z', '9999-01-01T00:00:00Z', '\0'];
    for (const message of [
      ...times.map((time) => ({ timestamp: String(now), headers: { 'tocsin-time': time, 'tocsin-origin': 'a\0b' } })),
      { timestamp: '-1' },
      { timestamp: String(now * 1000) },
    ]) {
      await producer.send({ topic, messages: [{ value: 'x', ...message }] });
    }
    const { messages } = await readAll(log, await rangeOf(log, topic));
    expect(messages.map(({ time, origin }) => [+time, origin])).toEqual(
      [...times.map(() => now), 0, 0].map((time) => [time, null]),
    );
  });

  it('refuses a range of another cluster, a deleted topic, or a recreated topic', async () => {
    const { log, topic } = await newTopic();
    await log.append(texts(topic, ['old']));
    const range = await rangeOf(log, topic);
    expect(range.log).toBe(`kafka/${(await admin.describeCluster()).clusterId}`);
    await expect(readAll(log, { ...range, log: 'embedded' })).rejects.toThrow('belong to embedded');
    await admin.deleteTopics({ topics: [topic] });
    await until(async () => (await log.partitions([topic])).length === 0);
    await expect(readAll(log, range)).rejects.toEqual(new Error(`The topic ${topic} was deleted`));
    await log.mirror([{ topic, partition: 0, offset: 1 }]);
    await log.append(texts(topic, ['new']));
    await expect(readAll(log, range)).rejects.toThrow('recreated');
    expect((await readAll(log, await rangeOf(log, topic))).values).toEqual(['new']);
  });

  it("shows the group's lag in Kafka's own tool", async () => {
    const { topic } = await newTopic(2);
    const log = openLog(broker.servers, { group: 'tocsin' });
    await log.append(numbers(20).map((n) => ({ topic, key: Buffer.from(n), value: null })));
    await log.mirror(
      (await log.partitions([topic])).map((range) => ({ ...range, offset: range.end - range.partition })),
    );
    const command = 'org.apache.kafka.tools.consumer.group.ConsumerGroupCommand';
    const table = await broker.tool(command, '--bootstrap-server', broker.servers, '--describe', '--group', 'tocsin');
    for (const n of [0, 1]) expect(table).toMatch(new RegExp(`${topic} +${n} +\\d+ +\\d+ +${n} `));
  });

  it('explains the failure when another consumer is active in the group', async () => {
    const { topic } = await newTopic();
    const consumer = await connected(otherClient(broker.servers).consumer({ groupId: 'busy', maxWaitTimeInMs: 50 }));
    await consumer.subscribe({ topic });
    await consumer.run({ eachMessage: async () => {} });
    const mirrored = openLog(broker.servers, { group: 'busy' }).mirror([{ topic, partition: 0, offset: 0 }]);
    await expect(mirrored).rejects.toThrow(/group busy.*Another consumer is active.*a group of its own/);
  });

  it('prints nothing, runs no timer while idle, and lets Node exit once closed', async () => {
    const script = `
      import { KafkaLog } from ${JSON.stringify(join(import.meta.dirname, '../../../src/platform/log/kafka/index.ts'))};
      const log = new KafkaLog({ servers: ['${broker.servers}'], group: 'quiet' });
      await log.append([{ topic: 'quiet', value: null }]);
      await log.partitions(['not a name']).catch(() => {});
      console.log(process.getActiveResourcesInfo().filter((name) => name === 'Timeout').length);
      const waiting = log.partitions(['quiet']).catch((error) => error.name);
      await log.close();
      console.log(await waiting);`;
    const args = ['--import', 'tsx', '--input-type=module', '--eval', script];
    expect(await runTool(process.execPath, args, undefined, { KAFKAJS_LOG_LEVEL: 'debug' })).toBe('0\nOutage');
  });
});
