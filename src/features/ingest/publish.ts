import { DATE_ORDERS } from '../../domain/city/countries.ts';
import { UsageError } from '../../domain/errors.ts';
import { inPages } from '../../domain/pages.ts';
import { parseMessage } from '../../domain/records/parse.ts';
import { inputTopics, TOPIC_NAME, TOPIC_RULE } from '../../domain/records/topics.ts';
import type { Context } from '../../platform/context.ts';
import { type FileMessage, findFiles, readMessages } from '../../platform/files/index.ts';
import type { FileOptions, ReadOptions } from '../../platform/files/options.ts';
import type { NewMessage } from '../../platform/log/log.ts';
import { retryDuringOutage } from '../../platform/retry.ts';
import { follow, resultTopics } from './follow.ts';
import { IdClashes } from './id-clashes.ts';
import { subscribe } from './ledger/topics.ts';

/** A broker with default settings takes a batch of about 1 MB. */
const MAX_KAFKA_BYTES = 900_000;

export interface PublishOptions extends FileOptions {
  topic?: string;
  keepBoth?: boolean;
  signal?: AbortSignal;
  onPublished?: (messages: number) => void;
}

/** Finds the files and validates the options, before any server starts or anything is published. */
export async function checkInput(paths: string[], options: ReadOptions = {}): Promise<string[]> {
  const { topic, dateOrder } = options;
  if (dateOrder !== undefined && !DATE_ORDERS.includes(dateOrder))
    throw new UsageError('The date order must be dmy or mdy.');
  if (topic !== undefined && !TOPIC_NAME.test(topic)) throw new UsageError(`The topic "${topic}" ${TOPIC_RULE}.`);
  return findFiles(paths, options);
}

/** Appends the files' records to the log, in order. */
export async function publishFiles(context: Context, files: string[], options: PublishOptions): Promise<void> {
  const { signal, onPublished } = options;
  async function* messages(): AsyncGenerator<FileMessage> {
    for (const file of files) yield* readMessages(file, { ...options, report: context.report });
  }
  const clashes = new IdClashes(context.db, options.keepBoth ?? false);
  const retryOptions = { report: context.report, signal };
  let published = 0;
  for await (const page of inPages(messages(), ({ value }) => value.length)) {
    signal?.throwIfAborted();
    const checked = await retryDuringOutage(() => clashes.check(page), retryOptions);
    await retryDuringOutage(() => publish(context, checked), retryOptions);
    published += page.length;
    onPublished?.(published);
  }
  if (clashes.warning) context.report(clashes.warning);
}

/** Appends messages, and makes sure that their topics are drained. */
export async function publish(context: Context, messages: NewMessage[]): Promise<void> {
  const { embeddedLog, kafkaLog } = context;
  await subscribeTo(context, [...new Set(messages.map(({ topic }) => topic))]);
  if (!kafkaLog) return embeddedLog.append(messages);
  const fits = ({ value }: NewMessage): boolean => (value?.length ?? 0) <= MAX_KAFKA_BYTES;
  // The embedded log is drained too, so a message that is too large for Kafka still gets an outcome.
  await embeddedLog.append(messages.filter((message) => !fits(message)));
  await kafkaLog.append(messages.filter(fits).map(keyedById));
}

async function subscribeTo(context: Context, topics: string[]): Promise<void> {
  const { db, settings } = context;
  const result = (await resultTopics(context, db)).find((topic) => topics.includes(topic));
  if (result) throw new UsageError(`Tocsin writes its results to ${result}, and never reads it. Choose another topic.`);
  const drained: readonly string[] = settings.topics ?? inputTopics();
  const others = topics.filter((topic) => !drained.includes(topic));
  if (others.length === 0) return;
  await subscribe(db, others);
  // Before the append, so that starting from the latest offset doesn't skip it.
  await follow(context);
}

/** Keeps a record's versions in one partition, and so in order. */
function keyedById(message: NewMessage): NewMessage {
  const parsed = parseMessage(message.value, message.topic);
  return parsed.outcome === 'record' ? { ...message, key: Buffer.from(parsed.record.id) } : message;
}
