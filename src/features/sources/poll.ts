import { TocsinError } from '../../domain/errors.ts';
import { parseMessage } from '../../domain/records/parse.ts';
import { cleanText } from '../../domain/records/text.ts';
import { startOfCityDay } from '../../domain/records/time.ts';
import { topicOfSource } from '../../domain/records/topics.ts';
import type { Context } from '../../platform/context.ts';
import { describeFailure } from '../../platform/failure.ts';
import { outageOf } from '../../platform/outages.ts';
import type { Analyzer } from '../analysis/index.ts';
import { citySubreddits } from '../analysis/index.ts';
import { publish } from '../ingest/index.ts';
import { addWarning, replaceNotices } from '../notices/index.ts';
import { summaryOf } from '../tables/index.ts';
import { firehoseFilterFor } from './firehose-filter.ts';
import { publishDataSets, readFetchedTable } from './import-table.ts';
import { getCursor, saveCursor, savePollResult, saveReview, storedIds, storedSince } from './queries.ts';
import { redactSecrets, requireSettings, settingsOf } from './settings.ts';
import type { Page, Poll, Source } from './source.ts';

const WARNING_DAYS = 7;
const TEST_RECORDS = 1000;
const TEST_MS = 15_000;

export interface PollOptions {
  analyzer: Analyzer;
  signal: AbortSignal;
  since?: Date;
  /** Called after each page. Returning false stops the poll. */
  shouldContinue?(): Promise<boolean>;
}

async function* pages(
  { db, settings }: Context,
  source: Source,
  cursor: unknown,
  { analyzer, signal, since, warn }: PollOptions & Pick<Poll<unknown>, 'warn'>,
): AsyncGenerator<Page<unknown>> {
  requireSettings(source, settings);
  const poll: Poll<unknown> = {
    settings: settingsOf(source, settings),
    cursor,
    since,
    now: new Date(),
    signal,
    userAgent: settings.userAgent,
    warn,
    isOfInterest: await firehoseFilterFor(db, analyzer, topicOfSource(source.name)),
    citySubreddits,
    stored: (ids) => storedIds(db, ids),
    storedSince: (range) => storedSince(db, source.name, range),
  };
  yield* source.poll(poll);
}

/**
 * Publishes new records, and returns the number of messages. Concurrent polls need no lock: each saves a cursor only
 * after publishing its records, so whichever is saved last, at worst some records are fetched again.
 */
export async function pollSource(context: Context, source: Source, options: PollOptions): Promise<number> {
  const { db, report } = context;
  const warn = async (message: string): Promise<void> => {
    report(message);
    await addWarning(db, `source/${source.name}/losses`, message, WARNING_DAYS);
  };
  const topic = topicOfSource(source.name);
  let published = 0;
  try {
    for await (const { records, table, cursor } of pages(context, source, await getCursor(db, source.name), {
      ...options,
      warn,
    })) {
      options.signal.throwIfAborted();
      const messages = records.map((record) => ({ topic, value: Buffer.from(JSON.stringify(record)) }));
      if (messages.length > 0) await publish(context, messages);
      if (table) {
        const { sets, guesses } = await readFetchedTable(source.name, table, options.analyzer);
        published += await publishDataSets(context, sets, options.analyzer, options.signal);
        for (const guess of await replaceNotices(db, `source/${source.name}/table`, 'warning', guesses)) report(guess);
      }
      await saveCursor(db, source.name, cursor);
      published += messages.length;
      if (options.shouldContinue && !(await options.shouldContinue())) return published;
    }
  } catch (error) {
    // The caller gets the original error, even if Postgres is unreachable too.
    if (!options.signal.aborted)
      await savePollResult(db, source.name, describePollFailure(context, error)).catch(() => {});
    throw error;
  }
  await savePollResult(db, source.name, null);
  const cursor = await getCursor(db, source.name);
  for (const message of await saveReview(db, source, cursor ? source.review?.(cursor, new Date()) : undefined))
    report(message);
  return published;
}

/**
 * Describes a failed poll in a way that is safe for the database, logs and workflow histories. A server may echo a key.
 */
export function describePollFailure({ settings }: Context, error: unknown): string {
  const message = outageOf(error)?.message ?? (error instanceof TocsinError ? error.message : describeFailure(error));
  return cleanText(redactSecrets(message, settings));
}

export interface SourceTest {
  name: string;
  records: number;
  /** The event time of the newest record. */
  newest: string | null;
  /** Null if the source works. */
  error: string | null;
}

/** Runs the beginning of a first poll, without publishing or saving anything. */
export async function testSource(context: Context, source: Source, options: PollOptions): Promise<SourceTest> {
  const result: SourceTest = { name: source.name, records: 0, newest: null, error: null };
  const deadline = Date.now() + TEST_MS;
  try {
    for await (const { records, table } of pages(context, source, undefined, {
      ...options,
      warn: async (message) => context.report(message),
    })) {
      const { sets = [], guesses = [] } = table ? await readFetchedTable(source.name, table, options.analyzer) : {};
      for (const guess of guesses) context.report(guess);
      for (const { values, last } of sets.flatMap(({ tables }) =>
        tables.flatMap(({ series }) => series.map(summaryOf)),
      )) {
        result.records += values;
        if (last > (result.newest ?? '')) result.newest = startOfCityDay(last).toISOString();
      }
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
    result.error = describePollFailure(context, error);
  }
  return result;
}
