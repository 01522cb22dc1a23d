import { Outage } from '../../../domain/errors.ts';
import type { Message, Range } from '../log.ts';
import type { Cluster } from './cluster.ts';
import { errorCodeOf, withRetries } from './failures.ts';
import { type Fetched, requestFetch } from './fetch.ts';
import type { Broker } from './kafkajs.ts';
import { toMessage } from './messages.ts';
import { leaderOf, type Metadata, requestMetadata, type Topic } from './metadata.ts';
import { EARLIEST, listOffsets } from './offsets.ts';
import { committedBatches } from './record-batches.ts';

const MIN_FETCH_BYTES = 16 * 1024;
const MAX_FETCH_BYTES = 1024 * 1024;
const EMPTY_FETCHES = 4;

type FetchResult = Fetched | { earliest: number };

/** Reads a range. Advances only past batches that it has seen, or offsets that the leader reports as deleted. */
export async function* readRange(
  cluster: Cluster,
  range: Range,
  onGap: (start: number, end: number) => void,
): AsyncIterable<Message> {
  let position = range.start;
  let bytesPerOffset = 1024;
  let emptyFetches = 0;
  while (position < range.end) {
    const from = position;
    const wanted = Math.ceil((range.end - from) * bytesPerOffset);
    const result = await fetchChecked(cluster, range, from, Math.min(MIN_FETCH_BYTES + wanted, MAX_FETCH_BYTES));
    if ('earliest' in result) {
      if (result.earliest <= from) throw new Outage('Kafka', `${nameOf(range)} now ends before offset ${from}`);
      position = Math.min(result.earliest, range.end);
      onGap(from, position);
      continue;
    }
    for (const { records, end } of committedBatches(result)) {
      for (const record of records) {
        if (record.offset >= range.end) return;
        if (record.offset >= position) yield toMessage(range, record);
      }
      position = Math.max(position, end);
      if (position >= range.end) return;
    }
    if (position > from) {
      emptyFetches = 0;
      bytesPerOffset = result.batches.length / (position - from);
    } else if (++emptyFetches === EMPTY_FETCHES) {
      // A quota, remote storage or a lagging new leader can each cause an empty fetch even though messages exist.
      throw new Outage('Kafka', `${nameOf(range)} has returned no messages yet at offset ${from}`);
    }
  }
}

function nameOf({ topic, partition }: Range): string {
  return `partition ${partition} of ${topic}`;
}

function fetchChecked(cluster: Cluster, range: Range, offset: number, maxBytes: number): Promise<FetchResult> {
  return withRetries(`read ${nameOf(range)}`, async () => {
    const topic = requireSameTopic(range, await cluster.metadata([range.topic]));
    return cluster.call(leaderOf(topic, range.partition), async (broker) => {
      const result = await fetchOrEarliest(broker, range, offset, maxBytes);
      // A fetch identifies its topic by name, and the topic may just have been deleted and recreated.
      requireSameTopic(range, await requestMetadata(broker, [range.topic]));
      return result;
    });
  });
}

async function fetchOrEarliest(broker: Broker, range: Range, offset: number, maxBytes: number): Promise<FetchResult> {
  try {
    return await requestFetch(broker, range, offset, maxBytes);
  } catch (error) {
    if (errorCodeOf(error) !== 'OFFSET_OUT_OF_RANGE') throw error;
    const startOf = await listOffsets(broker, [range], EARLIEST);
    return { earliest: startOf(range) };
  }
}

function requireSameTopic(range: Range, { log, topics }: Metadata): Topic {
  if (log !== range.log) throw new Error(`These offsets of ${range.topic} belong to ${range.log}, but this is ${log}`);
  const topic = topics.get(range.topic);
  if (!topic) throw new Error(`The topic ${range.topic} was deleted`);
  if (topic.incarnation !== range.incarnation || range.partition >= topic.leaders.length) {
    throw new Error(`The topic ${range.topic} was deleted and recreated`);
  }
  return topic;
}
