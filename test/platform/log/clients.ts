import { Kafka, logLevel } from 'kafkajs';
import { onTestFinished } from 'vitest';
import { KafkaLog, type KafkaOptions } from '../../../src/platform/log/kafka/index.ts';
import { uniqueName } from '../../support/store.ts';

export function openLog(server: string, options: Partial<KafkaOptions> = {}) {
  const log = new KafkaLog({ servers: [server], group: uniqueName(), ...options });
  onTestFinished(() => log.close());
  return log;
}

/** A plain kafkajs client, standing in for third-party programs. */
export function otherClient(server: string) {
  const retry = { retries: 200, initialRetryTime: 20, maxRetryTime: 200 };
  return new Kafka({ brokers: [server], logLevel: logLevel.NOTHING, connectionTimeout: 30_000, retry });
}

export async function connected<T extends { connect(): Promise<void>; disconnect(): Promise<void> }>(client: T) {
  await client.connect();
  onTestFinished(() => client.disconnect());
  return client;
}
