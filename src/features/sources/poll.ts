import { TocsinError } from '../../domain/errors.ts';
import { parseMessage } from '../../domain/records/parse.ts';
import { cleanText } from '../../domain/records/text.ts';
import { topicOfSource } from '../../domain/records/topics.ts';
import type { Context } from '../../platform/context.ts';
import { describeFailure } from '../../platform/failure.ts';
import { outageOf } from '../../platform/outages.ts';
import type { Analyzer } from '../analysis/index.ts';
import { citySubreddits } from '../analysis/index.ts';
import { publish } from '../ingest/index.ts';
import { firehoseFilterFor } from './firehose-filter.ts';
import { getCursor, saveCursor, savePollResult, storedIds, storedSince } from './queries.ts';
import { redactSecrets, requireSettings, settingsOf } from './settings.ts';
import type { Page, Poll, Source } from './source.ts';

const TEST_RECORDS = 1000;
const TEST_MS = 15_000;

export interface PollOptions {
  analyzer: Analyzer;
  signal: AbortSignal;
  since?: Date;
  /** Asked after each page. */
  goOn?(): Promise<boolean>;
}

async function* pages(
  { db, settings }: Context,
  source: Source,
  cursor: unknown,
  { analyzer, signal, since }: PollOptions,
): AsyncGenerator<Page<unknown>> {
  requireSettings(source, settings);
  const poll: Poll<unknown> = {
    settings: settingsOf(source, settings),
    cursor,
    since,
    now: new Date(),
    signal,
    isOfInterest: await firehoseFilterFor(db, analyzer, topicOfSource(source.name)),
    citySubreddits,
    stored: (ids) => storedIds(db, ids),
    storedSince: (range) => storedSince(db, source.name, range),
  };
  yield* source.poll(poll);
}

/**
 * Publishes what is new, and returns how many messages that was. Two polls at once need no lock: each saves only a
 * cursor whose records it has published, so whichever is saved last, the worst is that some are fetched again.
 */
export async function pollSource(context: Context, source: Source, options: PollOptions): Promise<number> {
  const { db } = context;
  const topic = topicOfSource(source.name);
  let published = 0;
  try {
    for await (const { records, cursor } of pages(context, source, await getCursor(db, source.name), options)) {
      options.signal.throwIfAborted();
      const messages = records.map((record) => ({ topic, value: Buffer.from(JSON.stringify(record)) }));
      if (messages.length > 0) await publish(context, messages);
      await saveCursor(db, source.name, cursor);
      published += messages.length;
      if (options.goOn && !(await options.goOn())) return published;
    }
  } catch (error) {
    // The caller hears the first failure, even if Postgres is away too.
    if (!options.signal.aborted) await savePollResult(db, source.name, causeOf(context, error)).catch(() => {});
    throw error;
  }
  await savePollResult(db, source.name, null);
  return published;
}

/** What may be said of a failed poll in the store, a log or a workflow history. A server may echo a key. */
export function causeOf({ settings }: Context, error: unknown): string {
  const told = outageOf(error)?.message ?? (error instanceof TocsinError ? error.message : describeFailure(error));
  return cleanText(redactSecrets(told, settings));
}

export interface SourceTest {
  name: string;
  records: number;
  /** The event time of the newest of them. */
  newest: string | null;
  /** Null when it works. */
  error: string | null;
}

/** Begins a first poll, and changes nothing. */
export async function testSource(context: Context, source: Source, options: PollOptions): Promise<SourceTest> {
  const result: SourceTest = { name: source.name, records: 0, newest: null, error: null };
  const deadline = Date.now() + TEST_MS;
  try {
    for await (const { records } of pages(context, source, undefined, options)) {
      for (const record of records) {
        const parsed = parseMessage(Buffer.from(JSON.stringify(record)), topicOfSource(source.name));
        if (parsed.outcome !== 'record') continue;
        result.records++;
        const time = parsed.record.time?.toISOString();
        if (time && time > (result.newest ?? '')) result.newest = time;
      }
      if (result.records >= TEST_RECORDS || Date.now() > deadline) break;
    }
  } catch (error) {
    options.signal.throwIfAborted();
    result.error = causeOf(context, error);
  }
  return result;
}
