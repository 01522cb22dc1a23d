import { setTimeout as sleep } from 'node:timers/promises';
import { TocsinError } from '../../domain/errors.ts';
import type { Context } from '../../platform/context.ts';
import { runningWorkers } from '../../platform/postgres/worker-presence.ts';
import type { Analyzer } from '../analysis/index.ts';
import { type DataSet, hasUnprocessedValues, importDataSets, locator, readDataSets } from '../tables/index.ts';
import type { Page } from './source.ts';

const WAIT_MS = 300_000;

type FetchedTable = NonNullable<Page<unknown>['table']>;

/** Returns the table as the data set of a source, and the guesses that were made in reading it. */
export async function readFetchedTable(
  name: string,
  { options, ...input }: FetchedTable,
  analyzer: Analyzer,
): Promise<{ sets: DataSet[]; guesses: string[] }> {
  const guesses: string[] = [];
  const report = (line: string): void => void guesses.push(withKeys(line));
  const sets = await readDataSets([input], { ...options, name, names: analyzer, report }).catch((error) => {
    throw error instanceof TocsinError ? Object.assign(error, { message: withKeys(error.message) }) : error;
  });
  return { sets, guesses };
}

/** A source has keys in sources.yaml where `import` has flags. */
function withKeys(message: string): string {
  const text = message.replace(/(?<![\w-])--([a-z][a-z-]+)/g, (_, flag: string) => {
    const key =
      flag === 'count-column' ? 'countColumns' : flag.replace(/-(.)/g, (__, next: string) => next.toUpperCase());
    return `\`${key}\``;
  });
  return text === message ? text : `${text} (The keys are in the city's sources.yaml.)`;
}

/** Publishes what differs from the stored values, and returns the number of messages. */
export async function publishDataSets(
  context: Context,
  sets: DataSet[],
  analyzer: Analyzer,
  signal: AbortSignal,
): Promise<number> {
  // Another source's table may be on its way through the pipeline.
  const deadline = Date.now() + WAIT_MS;
  while (
    Date.now() < deadline &&
    (await hasUnprocessedValues(context)) &&
    (await runningWorkers(context.db)).length > 0
  )
    await sleep(1000, undefined, { signal });
  let published = 0;
  const onPublished = (messages: number): void => {
    published = messages;
  };
  await importDataSets(context, sets, locator(analyzer), { signal, onPublished });
  return published;
}
