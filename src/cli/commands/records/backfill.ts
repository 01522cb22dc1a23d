import type { Command } from 'commander';
import { TocsinError, UsageError } from '../../../domain/errors.ts';
import type { BackfillOptions, BackfillReport } from '../../../domain/results.ts';
import type { Context } from '../../../platform/context.ts';
import type { Settings } from '../../../platform/settings/schema.ts';
import { number, plural, table } from '../../format.ts';
import { commaSeparated, wholeNumber, wholeNumberIn } from '../../options.ts';
import { Progress } from '../../progress.ts';
import { INTERRUPTED, invocation, note, stopSignal } from '../../terminal.ts';

type Options = Omit<BackfillOptions, 'topics' | 'sources'> & { topic?: string[]; source?: string[]; fetch?: boolean };

export function backfillCommand(program: Command): void {
  program
    .command('backfill')
    .description('re-analyse stored records (all of them by default), and report what changed')
    .option('--topic <names>', 'only these topics', commaSeparated)
    .option('--source <names>', 'only these sources', commaSeparated)
    .option('--since <time>', 'only records whose event time is on or after this day or time')
    .option('--until <time>', 'only records up to and including this day or time')
    .option('--partition <number>', 'only this partition', wholeNumberIn(0, 2 ** 31 - 1))
    .option('--from-offset <offset>', 'only records from this log offset on', wholeNumber)
    .option('--to-offset <offset>', 'only records up to and including this log offset', wholeNumber)
    .option('--stale', 'only records analysed with terms or models that differ from the current ones')
    .option('--fetch', 'first fetch the history of the live sources in --source, back to --since')
    .option('--resume <id>', 'resume the stopped backfill with this id', wholeNumber)
    .action(async ({ topic: topics, source: sources, fetch, ...range }: Options) => {
      const { settings, print } = invocation();
      const { backfill, parseBackfill } = await import('../../../features/backfill/backfill.ts');
      const { ALL_SERVICES, withContext } = await import('../../../platform/context.ts');
      const request = parseBackfill({ ...range, topics, sources });
      const fetchFirst = fetch ? await prepareFetch(settings, sources, range.since) : undefined;
      const signal = stopSignal();
      const progress = new Progress();
      const onProgress = (done: number, total: number): void => progress.update('Backfilling', done, total);
      const report = await withContext(settings, ALL_SERVICES, note, async (context) => {
        const { audited } = await import('../../audit.ts');
        await audited(context, 'records.backfill', undefined, { ...range, topics, sources, fetch });
        await fetchFirst?.(context, signal);
        return backfill(context, request, { signal, onProgress });
      }).finally(() => progress.clear());
      await print(report, () => reportText(report));
      if (report.state === 'parked')
        throw new TocsinError('Some batches failed repeatedly. Run "tocsin status" to see the cause.');
      if (report.state === 'cancelled') {
        note(`Stopped early. Run "tocsin backfill --resume ${report.id}" to continue.`);
        process.exitCode = signal.aborted ? INTERRUPTED : 1;
      } else if (report.read === 0) note('No record is in that range.');
    });
}

/** Validates the --fetch options before any server starts, and returns the function that does the fetching. */
async function prepareFetch(
  settings: Settings,
  names: string[] | undefined,
  since: Options['since'],
): Promise<(context: Context, signal: AbortSignal) => Promise<void>> {
  if (!names || !since) throw new UsageError('--fetch needs --source and --since.');
  const { requireSettings } = await import('../../../features/sources/settings.ts');
  const { sourceNamed } = await import('../../../features/sources/list.ts');
  const { parseSource, parseTimes } = await import('../../../features/records/parse-filters.ts');
  const { fetchSource } = await import('../../../features/sources/fetch.ts');
  const { ingest } = await import('../../../features/ingest/ingest.ts');
  const sources = names.map(parseSource).map(sourceNamed);
  for (const source of sources) requireSettings(source, settings);
  return async (context, signal) => {
    for (const source of sources) {
      const published = await fetchSource(context, source, signal, parseTimes({ since }).since);
      note(`Fetched ${plural(published, 'message')} from ${source.name}.`);
    }
    // A backfill leaves unread messages to the live ingest, so ingest the fetched messages first.
    await ingest(context, [], { signal });
    signal.throwIfAborted();
  };
}

function reportText({ id, read, changed, changes }: BackfillReport): string {
  const rows = changes.map(({ from, to, records }) => [
    records,
    from === to ? `still ${to}, with a different analysis` : `${from} → ${to}`,
  ]);
  return `Backfill ${id} read ${plural(read, 'record')}, and changed ${number(changed)}.\n${table(rows)}`.trimEnd();
}
