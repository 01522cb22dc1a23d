import type { Log, Range } from '../log.ts';
import type { Cluster } from './cluster.ts';
import { addressOf } from './connection.ts';
import { withRetries } from './failures.ts';
import { READ_COMMITTED } from './fetch.ts';
import { type Broker, errorOfCode } from './kafkajs.ts';
import { leaderOf } from './metadata.ts';

export const EARLIEST = -2;
const LATEST = -1;
const OFFSET_NOT_AVAILABLE = 78;
const GROUP_COORDINATOR = 0;

interface TopicPartition {
  topic: string;
  partition: number;
}

function byTopic<T extends TopicPartition>(wanted: T[]): { topic: string; partitions: T[] }[] {
  const topics = [...new Set(wanted.map(({ topic }) => topic))];
  return topics.map((topic) => ({ topic, partitions: wanted.filter((each) => each.topic === topic) }));
}

/** Asks a leader for the earliest or latest offset of each partition, and returns a lookup function. */
export async function listOffsets(
  broker: Broker,
  wanted: TopicPartition[],
  timestamp: number,
): Promise<(each: TopicPartition) => number> {
  const topics = byTopic(wanted.map((each) => ({ ...each, timestamp })));
  const { responses } = await broker.listOffsets({ isolationLevel: READ_COMMITTED, topics });
  const offsets = new Map(
    responses.flatMap(({ topic, partitions }) =>
      partitions.map(({ partition, offset }) => [`${topic}/${partition}`, Number(offset)]),
    ),
  );
  return ({ topic, partition }) => {
    const offset = offsets.get(`${topic}/${partition}`) ?? -1;
    if (offset < 0) throw errorOfCode(OFFSET_NOT_AVAILABLE);
    return offset;
  };
}

export function listRanges(cluster: Cluster, names: string[]): Promise<Range[]> {
  return withRetries(`list the offsets of ${names.join(', ')}`, async () => {
    const { log, topics } = await cluster.metadata([...new Set(names)]);
    const ranges = [...topics].flatMap(([topic, { incarnation, leaders }]) =>
      leaders.map((_, partition) => ({ log, topic, incarnation, partition, start: 0, end: 0 })),
    );
    const leader = ({ topic, partition }: TopicPartition): string => leaderOf(topics.get(topic), partition);
    await Promise.all(
      [...new Set(ranges.map(leader))].map(async (address) => {
        const led = ranges.filter((range) => leader(range) === address);
        const startOf = await cluster.call(address, (broker) => listOffsets(broker, led, EARLIEST));
        const endOf = await cluster.call(address, (broker) => listOffsets(broker, led, LATEST));
        for (const range of led) {
          range.start = startOf(range);
          range.end = Math.max(range.start, endOf(range));
        }
      }),
    );
    return ranges.sort((a, b) => Number(a.topic > b.topic) - Number(a.topic < b.topic));
  });
}

/** Commits from outside the group, which Kafka allows while the group has no members. */
export function commitOffsets(cluster: Cluster, groupId: string, offsets: Parameters<Log['mirror']>[0]): Promise<void> {
  return withRetries(`commit the offsets of the group ${groupId}`, async () => {
    const { topics } = await cluster.metadata([...new Set(offsets.map(({ topic }) => topic))]);
    // A deleted topic has no lag to show, and would fail the request.
    const live = offsets.filter(({ topic, partition }) => partition < (topics.get(topic)?.leaders.length ?? 0));
    if (live.length === 0) return;
    const { coordinator } = await cluster.callAny((broker) =>
      broker.findGroupCoordinator({ groupId, coordinatorType: GROUP_COORDINATOR }),
    );
    await cluster.call(addressOf(coordinator), (broker) =>
      broker.offsetCommit({ groupId, groupGenerationId: -1, memberId: '', topics: byTopic(live) }),
    );
  });
}
