import { createRequire } from 'node:module';
import type { Socket } from 'node:net';
import type { KafkaOptions } from './options.ts';

// All use of kafkajs's internals is here, which is why its version is pinned. Its public consumer can't read a range.

/** A request in a version that kafkajs lacks, or whose response kafkajs decodes incompletely. */
interface RawRequest<T> {
  apiKey: number;
  apiVersion: number;
  body: Buffer;
  decode(response: Buffer): T;
}

export interface OutgoingRecord {
  key: Buffer | null;
  value: Buffer | null;
  headers: Record<string, string>;
}

type ByTopic<Partition> = { topic: string; partitions: Partition[] }[];

export interface Broker {
  versions: Record<number, { maxVersion: number } | undefined>;
  connect(): Promise<void>;
  send<T>(request: RawRequest<T>): Promise<T>;
  listOffsets(request: {
    isolationLevel: number;
    topics: ByTopic<{ partition: number; timestamp: number }>;
  }): Promise<{ responses: ByTopic<{ partition: number; offset: string }> }>;
  produce(request: {
    acks: number;
    timeout: number;
    topicData: ByTopic<{ partition: number; messages: OutgoingRecord[] }>;
  }): Promise<unknown>;
  createTopics(request: {
    timeout: number;
    topics: { topic: string; numPartitions: number; replicationFactor: number }[];
  }): Promise<unknown>;
  findGroupCoordinator(request: {
    groupId: string;
    coordinatorType: number;
  }): Promise<{ coordinator: { host: string; port: number } }>;
  offsetCommit(request: {
    groupId: string;
    groupGenerationId: number;
    memberId: string;
    topics: ByTopic<{ partition: number; offset: number }>;
  }): Promise<unknown>;
}

interface ConnectionPool {
  pool: { requestQueue: { pending: unknown[]; scheduleCheckPendingRequests(): void } }[];
  send<T>(exchange: object): Promise<T>;
}

const load = createRequire(import.meta.url);

/** The error that kafkajs throws for one of Kafka's error codes. It has the code's name as its `type`. */
export function errorOfCode(code: number): Error {
  return load('kafkajs/src/protocol/error').createErrorFromCode(code);
}

/** kafkajs's client for one broker, silent and with no timer running while it is idle. */
export function createBroker(sasl: KafkaOptions['sasl'], socketFactory: (onConnect: () => void) => Socket): Broker {
  const logger: unknown = load('kafkajs/src/loggers').createLogger({ level: 0, logCreator: () => () => {} });
  const connectionPool: ConnectionPool = new (load('kafkajs/src/network/connectionPool'))({
    logger,
    clientId: 'tocsin',
    // Copied, because kafkajs mutates this object.
    sasl: sasl && { ...sasl },
    socketFactory: ({ onConnect }: { onConnect: () => void }) => socketFactory(onConnect),
    // Connection enforces its own, shorter timeout. kafkajs would poll for timed-out requests ten times a second.
    enforceRequestTimeout: false,
    requestTimeout: 60_000,
    connectionTimeout: 60_000,
  });
  // The pool opens a second socket for fetches, and races with itself when it does.
  connectionPool.pool.copyWithin(1, 0);
  for (const { requestQueue } of new Set(connectionPool.pool)) {
    // Unpatched, this method sets a timer that calls it again immediately, forever.
    const schedule = requestQueue.scheduleCheckPendingRequests.bind(requestQueue);
    requestQueue.scheduleCheckPendingRequests = () => {
      if (requestQueue.pending.length > 0) schedule();
    };
  }
  const Encoder = load('kafkajs/src/protocol/encoder');
  const broker: Broker = new (load('kafkajs/src/broker'))({ connectionPool, logger });
  broker.send = ({ apiKey, apiVersion, body, decode }) =>
    connectionPool.send({
      request: { apiKey, apiVersion, encode: () => new Encoder().writeBuffer(body) },
      response: { decode, parse: (decoded: unknown) => decoded },
    });
  return broker;
}
