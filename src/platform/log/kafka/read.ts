import { Outage } from '../../../domain/errors.ts';
import type { Message, Range } from '../log.ts';
import type { Cluster } from './cluster.ts';
import { attempt, refusalOf } from './failures.ts';
import { type Fetched, requestFetch } from './fetch.ts';
import type { Broker } from './kafkajs.ts';
import { toMessage } from './messages.ts';
import { leaderOf, type Metadata, requestMetadata, type Topic } from './metadata.ts';
import { EARLIEST, listOffsets } from './offsets.ts';
import { committedBatches } from './record-batches.ts';

const MIN_FETCH_BYTES = 16 * 1024;
const MAX_FETCH_BYTES = 1024 * 1024;
const EMPTY_FETCHES = 4;

type Answer = Fetched | { earliest: number };

/** Moves on only over a batch that it has seen, or offsets that the leader says are gone. */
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
    const answer = await fetchChecked(cluster, range, from, Math.min(MIN_FETCH_BYTES + wanted, MAX_FETCH_BYTES));
    if ('earliest' in answer) {
      if (answer.earliest <= from) throw new Outage('Kafka', `${nameOf(range)} now ends before offset ${from}`);
      position = Math.min(answer.earliest, range.end);
      onGap(from, position);
      continue;
    }
    for (const { records, end } of committedBatches(answer)) {
      for (const record of records) {
        if (record.offset >= range.end) return;
        if (record.offset >= position) yield toMessage(range, record);
      }
      position = Math.max(position, end);
      if (position >= range.end) return;
    }
    if (position > from) {
      emptyFetches = 0;
      bytesPerOffset = answer.batches.length / (position - from);
    } else if (++emptyFetches === EMPTY_FETCHES) {
      // A quota, remote storage and a new leader that is still behind all give nothing where there are messages.
      throw new Outage('Kafka', `${nameOf(range)} gives nothing yet at offset ${from}`);
    }
  }
}

function nameOf({ topic, partition }: Range): string {
  return `partition ${partition} of ${topic}`;
}

function fetchChecked(cluster: Cluster, range: Range, offset: number, maxBytes: number): Promise<Answer> {
  return attempt(`read ${nameOf(range)}`, async () => {
    const topic = sameTopic(range, await cluster.metadata([range.topic]));
    return cluster.call(leaderOf(topic, range.partition), async (broker) => {
      const answer = await fetchOrEarliest(broker, range, offset, maxBytes);
      // A fetch names its topic, and the name may just have passed to a new one.
      sameTopic(range, await requestMetadata(broker, [range.topic]));
      return answer;
    });
  });
}

async function fetchOrEarliest(broker: Broker, range: Range, offset: number, maxBytes: number): Promise<Answer> {
  try {
    return await requestFetch(broker, range, offset, maxBytes);
  } catch (error) {
    if (refusalOf(error) !== 'OFFSET_OUT_OF_RANGE') throw error;
    const startOf = await listOffsets(broker, [range], EARLIEST);
    return { earliest: startOf(range) };
  }
}

function sameTopic(range: Range, { log, topics }: Metadata): Topic {
  if (log !== range.log) throw new Error(`These offsets of ${range.topic} belong to ${range.log}, but this is ${log}`);
  const topic = topics.get(range.topic);
  if (!topic) throw new Error(`The topic ${range.topic} was deleted`);
  if (topic.incarnation !== range.incarnation || range.partition >= topic.leaders.length) {
    throw new Error(`The topic ${range.topic} was deleted and made again`);
  }
  return topic;
}
