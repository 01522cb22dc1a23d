import { Kafka, logLevel, Partitioners } from 'kafkajs';
import { vi } from 'vitest';
import { KafkaLog } from '../../src/platform/log/kafka/index.ts';

/** Someone else's ordinary Kafka client. Each call connects anew, so a killed broker leaves it none the worse. */
export function kafkaClient(servers) {
  const kafka = new Kafka({
    brokers: [servers],
    logLevel: logLevel.NOTHING,
    retry: { retries: 20, maxRetryTime: 1000 },
  });
  const using = async (client, work) => {
    await client.connect();
    return work(client).finally(() => client.disconnect());
  };
  const admin = (work) => using(kafka.admin(), work);
  /** kafkajs doesn't wait for a restarted broker to load its groups. */
  const retried = (work) => vi.waitFor(() => admin(work), { timeout: 120_000, interval: 500 });
  const producer = (options, work) =>
    using(kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner, ...options }), work);
  return {
    admin,
    producer,
    send: (messages) =>
      producer({}, async (client) => {
        for (let start = 0; start < messages.length; start += 2000) {
          const some = messages.slice(start, start + 2000);
          const topics = [...new Set(some.map(({ topic }) => topic))];
          const topicMessages = topics.map((topic) => ({
            topic,
            messages: some.filter((each) => each.topic === topic),
          }));
          await client.sendBatch({ topicMessages });
        }
      }),
    /** Each partition's end and the group's offset, which is -1 if it has none. */
    offsets: (groupId, topics) =>
      retried(async (client) => {
        const rows = [];
        for (const { topic, partitions } of await client.fetchOffsets({ groupId, topics })) {
          for (const { partition, high } of await client.fetchTopicOffsets(topic)) {
            const offset = Number(partitions.find((each) => each.partition === partition).offset);
            rows.push({ topic, partition, offset, end: Number(high) });
          }
        }
        return rows;
      }),
    /** All that a topic holds, with keys as text and values parsed. */
    async consume(topic) {
      const log = new KafkaLog({ servers: [servers], group: 'reader' });
      const messages = [];
      try {
        for (const range of await log.partitions([topic])) {
          for await (const { key, value } of log.read(range, () => {})) {
            messages.push({ key: key?.toString(), value: JSON.parse(value) });
          }
        }
        return messages;
      } finally {
        await log.close();
      }
    },
  };
}
