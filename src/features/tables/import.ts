// Publishes the difference between a table and what is stored of its data set.

import { TocsinError, UsageError } from '../../domain/errors.ts';
import { inPages } from '../../domain/pages.ts';
import { TABLES_TOPIC } from '../../domain/records/topics.ts';
import { addDays } from '../../domain/statistics/series.ts';
import type { Table, TableSeries } from '../../domain/tables/table.ts';
import { counted, listed } from '../../domain/tables/wording.ts';
import type { Context } from '../../platform/context.ts';
import { withSessionLock } from '../../platform/postgres/database.ts';
import { retryDuringOutage } from '../../platform/retry.ts';
import { follow, publish, uncutOffsets, unfinishedBatches } from '../ingest/index.ts';
import { type DataSet, sourceOfName, summaryOf } from './data-set.ts';
import { listDataSets, type StoredSeriesFacts, storedSeriesOf, storedValues } from './queries.ts';
import { idPrefixOf, keyOf, type Locate, layoutOf, valuesOf } from './values.ts';

const IDS_PER_REMOVAL = 100;

export interface Changes {
  name: string;
  series: number;
  added: number;
  revised: number;
  unchanged: number;
  removed: number;
}

export interface PublishTableOptions {
  signal?: AbortSignal;
  onPublished?: (messages: number) => void;
}

/** Whether values of an earlier import are still in the log or in a batch. */
export async function hasUnprocessedValues(context: Context): Promise<boolean> {
  const partitions = (await follow(context)).filter(({ topic }) => topic === TABLES_TOPIC);
  if ((await uncutOffsets(context.db, partitions)) > 0) return true;
  return (await unfinishedBatches(context.db)).some(({ topic }) => topic === TABLES_TOPIC);
}

export function importDataSets(
  context: Context,
  sets: DataSet[],
  locate: Locate,
  options: PublishTableOptions = {},
): Promise<Changes[]> {
  return exclusively(context, async () => {
    const stored = await Promise.all(sets.map((set) => storedSeriesOf(context.db, set.source)));
    for (const [index, set] of sets.entries()) refuseOtherSubjects(set, stored[index] ?? []);
    const changes = sets.map(({ source }) => noChanges(source));
    async function* messages(): AsyncGenerator<string> {
      for (const [index, set] of sets.entries())
        yield* differences(context, set, stored[index] ?? [], locate, changes[index] as Changes);
    }
    await publishAll(context, messages(), options);
    return changes;
  });
}

export function removeDataSet(context: Context, name: string, options: PublishTableOptions = {}): Promise<Changes> {
  const { db } = context;
  const source = sourceOfName(name);
  return exclusively(context, async () => {
    const keys = new Set((await storedSeriesOf(db, source)).map(({ key }) => key));
    if (keys.size === 0) {
      const names = (await listDataSets(db)).map((set) => set.name);
      throw new UsageError(
        `There is no data set "${source}". ${names.length > 0 ? `There are: ${listed(names)}.` : 'None has been imported.'}`,
        'name',
      );
    }
    const changes = { ...noChanges(source), series: keys.size };
    async function* messages(): AsyncGenerator<string> {
      for (const key of keys)
        yield* removals(
          idPrefixOf(source, key),
          [...(await storedValues(db, idPrefixOf(source, key))).keys()],
          changes,
        );
    }
    await publishAll(context, messages(), options);
    return changes;
  });
}

function noChanges(name: string): Changes {
  return { name, series: 0, added: 0, revised: 0, unchanged: 0, removed: 0 };
}

/** A difference is right only if what is stored is the latest that was published. */
function exclusively<Result>(context: Context, work: () => Promise<Result>): Promise<Result> {
  return withSessionLock(context.db, 'import', async () => {
    if (await hasUnprocessedValues(context))
      throw new TocsinError(
        'An earlier import is still being processed. Try again when it is done: "tocsin status" shows its progress.',
      );
    return work();
  });
}

/** Many downloads are called export.csv, and one must not replace another. */
function refuseOtherSubjects({ name, source, isNamed, tables }: DataSet, stored: StoredSeriesFacts[]): void {
  const subjects = new Set([name, ...tables.flatMap(({ series }) => series.map(({ subject }) => subject))]);
  if (isNamed || stored.length === 0 || stored.some(({ subject }) => subjects.has(subject))) return;
  throw new UsageError(
    `The data set "${source}" is about ${listed([...new Set(stored.map(({ subject }) => subject))])}, and this file is not. ` +
      `Give it another name with --name, or revise that data set with --name ${source}.`,
    'name',
  );
}

/**
 * Within the dates that the tables cover, they replace the stored values of their series. A series that they lack is
 * removed there too if it was split differently, or if the table lists every case. Other dates are left alone.
 */
async function* differences(
  { db, report }: Context,
  set: DataSet,
  stored: StoredSeriesFacts[],
  locate: Locate,
  changes: Changes,
): AsyncGenerator<string> {
  const parts = new Map<string, { table: Table; series: TableSeries }[]>();
  for (const table of set.tables)
    for (const series of table.series)
      parts.set(keyOf(series), [...(parts.get(keyOf(series)) ?? []), { table, series }]);
  const ranges = new Map(set.tables.map((table) => [table, rangeOf(table)]));
  const covers = (table: Table, date: string): boolean =>
    date >= (ranges.get(table)?.[0] ?? '') && date <= (ranges.get(table)?.[1] ?? '');
  const storedKeys = new Set(stored.map(({ key }) => key));
  changes.series = parts.size;

  for (const [key, own] of parts) {
    const prefix = idPrefixOf(set.source, key);
    const before = storedKeys.has(key) ? await storedValues(db, prefix) : new Map<string, string>();
    const values = new Map(own.flatMap(({ table, series }) => [...valuesOf(set, table, series, locate)]));
    for (const [date, message] of values) {
      if (message === null) continue;
      const change = before.has(date) ? (before.get(date) === message ? 'unchanged' : 'revised') : 'added';
      changes[change]++;
      if (change !== 'unchanged') yield message;
    }
    yield* removals(
      prefix,
      [...before.keys()].filter((date) => !values.get(date) && own.some(({ table }) => covers(table, date))),
      changes,
    );
  }

  let kept = 0;
  for (const key of [...storedKeys].filter((each) => !parts.has(each))) {
    const replacing = set.tables.filter((table) => stored.some((old) => old.key === key && replaces(table, old)));
    if (replacing.length === 0) kept++;
    const prefix = idPrefixOf(set.source, key);
    const dates = replacing.length > 0 ? [...(await storedValues(db, prefix)).keys()] : [];
    yield* removals(
      prefix,
      dates.filter((date) => replacing.some((table) => covers(table, date))),
      changes,
    );
  }
  if (kept > 0)
    report(
      `${set.name}: ${counted(kept, 'stored series', 'stored series')} not in this import, and left as before. "tocsin import --remove ${set.source}" starts afresh.`,
    );
}

function replaces(table: Table, old: StoredSeriesFacts): boolean {
  return (
    table.series.some(({ measure }) => measure === old.measure) && (table.isList || old.layout !== layoutOf(table))
  );
}

/** The first of a series of running totals says nothing about its own date. */
function rangeOf({ series, isCumulative }: Table): [first: string, last: string] {
  const days = series
    .map(summaryOf)
    .flatMap(({ first, last }) => [first, last])
    .sort();
  return [addDays(days[0] ?? '', isCumulative ? 1 : 0), days.at(-1) ?? ''];
}

async function* removals(prefix: string, dates: string[], changes: Changes): AsyncGenerator<string> {
  changes.removed += dates.length;
  for await (const page of inPages(dates, undefined, IDS_PER_REMOVAL))
    yield JSON.stringify({ tocsin_removed_ids: page.map((date) => prefix + date) });
}

async function publishAll(
  context: Context,
  messages: AsyncIterable<string>,
  { signal, onPublished }: PublishTableOptions,
): Promise<void> {
  let published = 0;
  for await (const page of inPages(messages, ({ length }) => length)) {
    signal?.throwIfAborted();
    const values = page.map((message) => ({ topic: TABLES_TOPIC, value: Buffer.from(message) }));
    await retryDuringOutage(() => publish(context, values), { report: context.report, signal });
    published += page.length;
    onPublished?.(published);
  }
}
