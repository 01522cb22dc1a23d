import type { Log, Message, NewMessage, Range } from '../log.ts';
import { appendTo } from './append.ts';
import { Cluster } from './cluster.ts';
import { commitOffsets, listRanges } from './offsets.ts';
import type { KafkaOptions } from './options.ts';
import { readRange } from './read.ts';

export type { KafkaOptions };

/**
 * The log as a Kafka cluster. It never joins its consumer group: the ledger decides what is read, and the group's
 * offsets only show lag.
 */
export class KafkaLog implements Log {
  private readonly cluster: Cluster;
  private readonly group: string;

  constructor(options: KafkaOptions) {
    this.cluster = new Cluster(options);
    this.group = options.group;
  }

  partitions(topics: string[]): Promise<Range[]> {
    return listRanges(this.cluster, topics);
  }

  read(range: Range, onGap: (start: number, end: number) => void): AsyncIterable<Message> {
    return readRange(this.cluster, range, onGap);
  }

  async append(messages: NewMessage[]): Promise<void> {
    for (const topic of new Set(messages.map((message) => message.topic))) {
      const topicMessages = messages.filter((message) => message.topic === topic);
      await appendTo(this.cluster, topic, topicMessages);
    }
  }

  async mirror(offsets: { topic: string; partition: number; offset: number }[]): Promise<void> {
    if (offsets.length > 0) await commitOffsets(this.cluster, this.group, offsets);
  }

  async close(): Promise<void> {
    this.cluster.close();
  }
}
