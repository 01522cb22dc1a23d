import { UsageError } from '../errors.ts';
import { type Log, TOPIC_NAME, TOPIC_RULE } from '../log/log.ts';
import { type FileMessage, findFiles, readMessages } from '../records/files/index.ts';
import { inPages } from '../records/pages.ts';

export interface PublishOptions {
  topic?: string;
  signal?: AbortSignal;
  onPublished?: (messages: number) => void;
}

/** Finds the files, and refuses a mistake before any server starts or anything is published. */
export async function checkInput(paths: string[], topic?: string): Promise<string[]> {
  if (topic !== undefined && !TOPIC_NAME.test(topic)) throw new UsageError(`The topic "${topic}" ${TOPIC_RULE}.`);
  return findFiles(paths);
}

/** Appends the files' records to the log, in order. */
export async function publishFiles(log: Log, files: string[], options: PublishOptions): Promise<void> {
  const { topic, signal, onPublished } = options;
  async function* messages(): AsyncGenerator<FileMessage> {
    for (const file of files) yield* readMessages(file, { topic });
  }
  let published = 0;
  for await (const page of inPages(messages(), ({ value }) => value.length)) {
    if (signal?.aborted) return;
    await log.append(page);
    published += page.length;
    onPublished?.(published);
  }
}
