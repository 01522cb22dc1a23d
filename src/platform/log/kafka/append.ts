import { randomInt } from 'node:crypto';
import type { NewMessage } from '../log.ts';
import type { Cluster } from './cluster.ts';
import { BROKER_WAIT_MS } from './connection.ts';
import { errorCodeOf, withRetries } from './failures.ts';
import { errorOfCode, type OutgoingRecord } from './kafkajs.ts';
import { toRecord } from './messages.ts';
import { leaderOf, type Topic } from './metadata.ts';
import { partitionOf } from './partitioner.ts';

/** Far below Kafka's limit of 1 MB, because a reader must fetch the whole of a batch to get any of it. */
const BATCH_BYTES = 128 * 1024;
const RECORD_OVERHEAD_BYTES = 64;
const ALL_REPLICAS = -1;
const BROKER_DEFAULT = -1;
const UNKNOWN_TOPIC = 3;
const NOT_CONTROLLER = 41;

export async function appendTo(cluster: Cluster, topic: string, messages: NewMessage[]): Promise<void> {
  const described = await withRetries(`find or create the topic ${topic}`, () => findOrCreate(cluster, topic));
  const partitions = described.leaders.map((): OutgoingRecord[] => []);
  // Messages without a key all go to one partition, which keeps them in order too.
  const keyless = randomInt(partitions.length);
  for (const message of messages) {
    partitions[message.key ? partitionOf(message.key, partitions.length) : keyless]?.push(toRecord(message));
  }
  let known: Topic | undefined = described;
  for (const [partition, records] of partitions.entries()) {
    for (const batch of inBatches(records)) {
      await withRetries(`write to the topic ${topic}`, async () => {
        const current = known ?? (await cluster.metadata([topic])).topics.get(topic);
        // Reused only if the send succeeds: an error may mean that the leader has moved.
        known = undefined;
        const topicData = [{ topic, partitions: [{ partition, messages: batch }] }];
        await cluster.call(leaderOf(current, partition), (broker) =>
          broker.produce({ acks: ALL_REPLICAS, timeout: BROKER_WAIT_MS, topicData }),
        );
        known = current;
      });
    }
  }
}

async function findOrCreate(cluster: Cluster, name: string): Promise<Topic> {
  const { topics, controller } = await cluster.metadata([name]);
  const topic = topics.get(name);
  if (topic) return topic;
  if (!controller) throw errorOfCode(NOT_CONTROLLER);
  const wanted = [{ topic: name, numPartitions: BROKER_DEFAULT, replicationFactor: BROKER_DEFAULT }];
  try {
    await cluster.call(controller, (broker) => broker.createTopics({ topics: wanted, timeout: BROKER_WAIT_MS }));
  } catch (error) {
    if (errorCodeOf(error) !== 'TOPIC_ALREADY_EXISTS') throw error;
  }
  const created = (await cluster.metadata([name])).topics.get(name);
  if (!created) throw errorOfCode(UNKNOWN_TOPIC);
  return created;
}

function* inBatches(records: OutgoingRecord[]): Iterable<OutgoingRecord[]> {
  let batch: OutgoingRecord[] = [];
  let bytes = 0;
  for (const record of records) {
    const parts = [record.key ?? '', record.value ?? '', ...Object.values(record.headers)];
    const size = parts.reduce((sum, part) => sum + Buffer.byteLength(part), RECORD_OVERHEAD_BYTES);
    if (batch.length > 0 && bytes + size > BATCH_BYTES) {
      yield batch;
      batch = [];
      bytes = 0;
    }
    batch.push(record);
    bytes += size;
  }
  if (batch.length > 0) yield batch;
}
