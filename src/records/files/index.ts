import { basename } from 'node:path';
import { splitApiPage } from '../api-pages.ts';
import { Fields } from '../fields.ts';
import { type OpenedMessage, openMessage } from '../message.ts';
import { shapeOf } from '../shapes/index.ts';
import { DEFAULT_TOPIC, topicOfSource } from '../topics.ts';
import { readBytes, STANDARD_INPUT } from './bytes.ts';
import { Cursor, LOOKAHEAD } from './cursor.ts';
import { openRecords } from './format.ts';

export { findFiles } from './find.ts';

export interface FileMessage {
  topic: string;
  value: Buffer;
  /** When an exported record first reached the log. */
  time?: Date;
  /** The file and the line on which the record starts, such as `posts.jsonl:12`. */
  origin: string;
}

interface ReadOptions {
  topic?: string;
  anyColumns?: boolean;
}

/** Streams a file's records as messages. What is broken comes too, as a message that the parser rejects. */
export function readMessages(path: string, options: ReadOptions = {}): AsyncIterable<FileMessage> {
  return messagesOf(readBytes(path), path, options);
}

/** The same, for content that is in memory. */
export function messagesIn(content: Buffer, name: string, options: ReadOptions = {}): AsyncIterable<FileMessage> {
  async function* once(): AsyncGenerator<Buffer> {
    yield content;
  }
  return messagesOf(once(), name, options);
}

async function* messagesOf(
  bytes: AsyncGenerator<Buffer>,
  path: string,
  options: ReadOptions,
): AsyncIterable<FileMessage> {
  const name = path === STANDARD_INPUT ? 'stdin' : basename(path);
  try {
    for await (const piece of await openRecords(new Cursor(bytes), path, options.anyColumns)) {
      // Escaping makes an exported row larger than the record in it, which alone is held to the limit.
      for (const message of recordsIn(openMessage(piece.value, LOOKAHEAD - 1))) {
        yield {
          topic: options.topic ?? message.topic ?? topicOfShape(message),
          value: message.value,
          ...(message.time && { time: message.time }),
          origin: `${name}:${piece.line}`,
        };
      }
    }
  } finally {
    await bytes.return(undefined);
  }
}

function recordsIn(message: OpenedMessage): OpenedMessage[] {
  const records = typeof message.content === 'string' ? undefined : splitApiPage(message.content.object);
  return records?.map((record) => ({ ...message, ...openMessage(Buffer.from(JSON.stringify(record))) })) ?? [message];
}

function topicOfShape({ content }: OpenedMessage): string {
  const shape = typeof content === 'string' ? undefined : shapeOf(new Fields(content.object));
  return shape ? (shape.topic ?? topicOfSource(shape.source)) : DEFAULT_TOPIC;
}
