import { scanImported } from '../features/alerts/scan-imported.ts';
import type { DataSet } from '../features/tables/data-set.ts';
import {
  type Changes,
  hasUnprocessedValues,
  importDataSets,
  type PublishTableOptions,
  removeDataSet,
} from '../features/tables/import.ts';
import { listDataSets } from '../features/tables/queries.ts';
import type { Locate } from '../features/tables/values.ts';
import { ALL_SERVICES, type Context, withContext } from '../platform/context.ts';
import { audited } from './audit.ts';
import { excerpt, number, plural, table } from './format.ts';
import { runIngest } from './run-ingest.ts';
import { type Invocation, note, stopSignal, write } from './terminal.ts';

export function runImport(call: Invocation, sets: DataSet[], locate: Locate): Promise<void> {
  return publishAndProcess(
    call,
    'table.import',
    (context, options) => importDataSets(context, sets, locate, options),
    ({ name, series, added, revised, unchanged, removed }) =>
      `Imported ${name}: ${plural(series, 'series', 'series')}, with ${plural(added, 'new value')}, ${number(revised)} revised, ${number(unchanged)} unchanged and ${number(removed)} removed.`,
  );
}

export function runRemoval(call: Invocation, name: string): Promise<void> {
  return publishAndProcess(
    call,
    'table.remove',
    async (context, options) => [await removeDataSet(context, name, options)],
    (changes) =>
      `Removed ${changes.name}: ${plural(changes.removed, 'value')} in ${plural(changes.series, 'series', 'series')}.`,
  );
}

function publishAndProcess(
  call: Invocation,
  action: string,
  publish: (context: Context, options: PublishTableOptions) => Promise<Changes[]>,
  describe: (changes: Changes) => string,
): Promise<void> {
  const signal = stopSignal();
  const quietly = { ...call, print: async () => {} };
  return withContext(call.settings, ALL_SERVICES, note, async (context) => {
    if (await hasUnprocessedValues(context)) await runIngest(context, quietly, [], { signal });
    let changes: Changes[] = [];
    await runIngest(context, quietly, [], {
      signal,
      publish: async (onPublished) => {
        changes = await publish(context, { signal, onPublished });
        for (const { name, ...details } of changes) await audited(context, action, name, details);
      },
      afterDetection: async () => (await scanImported(context)).raised,
    });
    if (!signal.aborted) for (const each of changes) await call.print(each, () => describe(each));
  });
}

export async function showDataSets({ settings, json, print }: Invocation): Promise<void> {
  const sets = await withContext(settings, ['postgres'], note, ({ db }) => listDataSets(db));
  const rows = sets.map(({ name, series, first, last, subjects }) => [
    name,
    series,
    first,
    last,
    excerpt(subjects.join(', '), 60),
  ]);
  if (json) for (const set of sets) await write(`${JSON.stringify(set)}\n`);
  else
    await print(sets, () =>
      sets.length > 0
        ? table([['name', 'series', 'first', 'last', 'subjects'], ...rows])
        : 'No table has been imported.',
    );
}
