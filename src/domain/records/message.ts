import { Fields } from './fields.ts';
import { type DecodedObject, decodeObject } from './json.ts';
import { MAX_RECORD_BYTES } from './limits.ts';
import { type Fault, markedFault } from './rejection.ts';
import { TOPIC_NAME } from './topics.ts';

/** A record's bytes. A row from `export --format relevance` also carries the original topic and publication time. */
export interface OpenedMessage {
  value: Buffer;
  content: DecodedObject | Fault;
  exported?: true;
  topic?: string;
  time?: Date;
}

/**
 * Decodes a message, and unwraps it if it is an exported row. `maxBytes` limits the record and its wrapper together.
 */
export function openMessage(value: Buffer, maxBytes = MAX_RECORD_BYTES): OpenedMessage {
  const content = markedFault(value) ?? (value.length > maxBytes ? 'too-large' : decodeObject(value));
  if (typeof content === 'string' || typeof content.object.original_data !== 'string') return { value, content };
  const row = new Fields(content.object);
  const topic = row.string('topic');
  const time = row.time('kafka_timestamp');
  return {
    exported: true,
    ...(topic && TOPIC_NAME.test(topic) && { topic }),
    ...(time && { time }),
    ...openMessage(Buffer.from(content.object.original_data), maxBytes),
  };
}
