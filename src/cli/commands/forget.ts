import type { Command } from 'commander';
import { TocsinError, UsageError } from '../../errors.ts';
import type { Forgotten } from '../../pipeline/forget.ts';
import { plural } from '../format.ts';
import { wholeNumber } from '../options.ts';
import { invocation, note, stopSignal } from '../terminal.ts';

interface Options {
  id?: string[];
  author?: string[];
  before?: string;
  olderThan?: number;
  dryRun?: boolean;
}

export function forgetCommand(program: Command): void {
  program
    .command('forget')
    .description('remove records for good, by id, author or age; given together, all must hold')
    .argument('[id...]', 'the same as --id')
    .option('--id <ids...>', 'these records')
    .option('--author <names...>', "these authors' records, by name, Bluesky DID or the hash that the dashboard shows")
    .option('--before <time>', 'records from before this day or time')
    .option('--older-than <days>', 'records older than this many days', wholeNumber)
    .option('--dry-run', 'only say what would go')
    .action(
      async (
        named: string[],
        { id = [], author: authors, before, olderThan, dryRun = false }: Options,
        command: Command,
      ) => {
        const { settings, print } = await invocation(command);
        const { parseTimes } = await import('../../pipeline/filter.ts');
        if (before !== undefined && olderThan !== undefined)
          throw new UsageError('Give --before or --older-than, not both.');
        const cutoff =
          olderThan === undefined ? parseTimes({ since: before }).since : new Date(Date.now() - olderThan * 86_400_000);
        const ids = [...named, ...id];
        if ((ids.length === 0 && !authors && !cutoff) || [...ids, ...(authors ?? [])].some((name) => !name.trim())) {
          throw new UsageError('Say what to forget: --id, --author, --before or --older-than. None may be empty.');
        }
        const unwanted = { ids: ids.length > 0 ? ids : undefined, authors, before: cutoff };
        const { ALL_SERVICES, withContext } = await import('../../pipeline/context.ts');
        const { findUnwanted, forget } = await import('../../pipeline/forget.ts');
        const signal = stopSignal();
        const found: Forgotten = await withContext(
          settings,
          dryRun ? ['postgres'] : ALL_SERVICES,
          note,
          async (context) => {
            if (dryRun) return findUnwanted(context, unwanted);
            const { ingest } = await import('../../pipeline/ingest.ts');
            const result = await forget(context, unwanted, async () => {
              await ingest(context, [], { signal });
              signal.throwIfAborted();
            });
            const left = await findUnwanted(context, { ids: result.ids });
            if (left.records > 0)
              throw new TocsinError(
                `${left.records} are still stored, in a parked batch. "tocsin status" gives the cause.`,
              );
            return result;
          },
        );
        const what = `${plural(found.records, 'record')} and ${plural(found.rejected, 'rejected message')}`;
        await print({ dry_run: dryRun, ...found }, () =>
          dryRun ? [`Would forget ${what}.`, ...found.ids.slice(0, 20)].join('\n') : `Forgot ${what}.`,
        );
      },
    );
}
