import type { Message, NewMessage, Range } from '../log.ts';
import type { OutgoingRecord } from './kafkajs.ts';
import type { KafkaRecord } from './record-batches.ts';

/** Kafka's own timestamp is left at the current time, because retention would soon remove a message with an old one. */
const TIME = 'tocsin-time';
const ORIGIN = 'tocsin-origin';
const ISO_TIME = /^(?!0000)\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/;
const LAST_TIME = Date.UTC(2201, 0);

export function toRecord({ key = null, value, time, origin }: NewMessage): OutgoingRecord {
  const headers: OutgoingRecord['headers'] = {};
  if (time) headers[TIME] = time.toISOString();
  if (typeof origin === 'string') headers[ORIGIN] = origin;
  return { key, value, headers };
}

/** Anyone can write the headers and the timestamp, and Postgres must be able to store the resulting values. */
export function toMessage({ topic, partition }: Range, record: KafkaRecord): Message {
  const { offset, key, value, headers } = record;
  const origin = headers.get(ORIGIN);
  const isText = origin && !origin.includes(0);
  return { topic, partition, offset, key, value, time: timeOf(record), origin: isText ? origin.toString() : null };
}

function timeOf({ headers, timestamp }: KafkaRecord): Date {
  const header = headers.get(TIME)?.toString() ?? '';
  const given = ISO_TIME.test(header) ? Date.parse(header) : Number.NaN;
  if (given < LAST_TIME) return new Date(given);
  // Fall back to 1970, not the current time: a message must have the same time whenever it is read.
  return new Date(timestamp >= 0 && timestamp < LAST_TIME ? timestamp : 0);
}
