import type { Command } from 'commander';
import { TocsinError, UsageError } from '../../../domain/errors.ts';
import type { DeletionCriteria } from '../../../features/forgetting/deletion-criteria.ts';
import type { Forgotten } from '../../../features/forgetting/forget.ts';
import type { Context } from '../../../platform/context.ts';
import { plural } from '../../format.ts';
import { wholeNumberIn } from '../../options.ts';
import { invocation, note, stopSignal } from '../../terminal.ts';

const DAY_MS = 86_400_000;
const MAX_DAYS = 36_500;
const IDS_SHOWN = 20;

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
    .description('permanently delete records by id, author or age; a record must match every option given')
    .option('--id <ids...>', 'records with these ids')
    .option('--author <names...>', 'records by these authors: a name, a Bluesky DID or the hash shown in the dashboard')
    .option('--before <time>', 'records from before this day or time')
    .option('--older-than <days>', 'records older than this many days', wholeNumberIn(0, MAX_DAYS))
    .option('--dry-run', 'show what would be deleted, without deleting it')
    .action(async ({ dryRun = false, ...options }: Options) => {
      const { settings, print } = invocation();
      const criteria = await criteriaOf(options);
      const { ALL_SERVICES, withContext } = await import('../../../platform/context.ts');
      const { findMatching } = await import('../../../features/forgetting/forget.ts');
      const signal = stopSignal();
      const found = await withContext(settings, dryRun ? ['postgres'] : ALL_SERVICES, note, (context) =>
        dryRun ? findMatching(context, criteria) : forgetAll(context, criteria, signal),
      );
      const summary = `${plural(found.records, 'record')} and ${plural(found.rejected, 'rejected message')}`;
      await print({ dry_run: dryRun, ...found }, () =>
        dryRun ? [`Would forget ${summary}.`, ...found.ids.slice(0, IDS_SHOWN)].join('\n') : `Forgot ${summary}.`,
      );
    });
}

async function criteriaOf({ id: ids, author: authors, before, olderThan }: Options): Promise<DeletionCriteria> {
  if (before !== undefined && olderThan !== undefined) throw new UsageError('Give --before or --older-than, not both.');
  const { parseTimes } = await import('../../../features/records/parse-filters.ts');
  const cutoff =
    olderThan === undefined ? parseTimes({ since: before }).since : new Date(Date.now() - olderThan * DAY_MS);
  const names = [...(ids ?? []), ...(authors ?? [])];
  if ((names.length === 0 && !cutoff) || names.some((name) => !name.trim())) {
    throw new UsageError('Say what to forget: --id, --author, --before or --older-than. Values must not be empty.');
  }
  return { ids, authors, before: cutoff };
}

/** Deletes the matching records, and fails if any of them is still stored afterwards. */
async function forgetAll(context: Context, criteria: DeletionCriteria, signal: AbortSignal): Promise<Forgotten> {
  const { findMatching, forget } = await import('../../../features/forgetting/forget.ts');
  const { ingest } = await import('../../../features/ingest/ingest.ts');
  const { audited } = await import('../../audit.ts');
  // The log is kept for ever, so it must not name whoever asked to be forgotten.
  await audited(context, 'records.forget', undefined, {
    ids: criteria.ids?.length,
    authors: criteria.authors?.length,
    before: criteria.before,
  });
  const forgotten = await forget(context, criteria, async () => {
    await ingest(context, [], { signal });
    signal.throwIfAborted();
  });
  const { records: left } = await findMatching(context, { ids: forgotten.ids });
  if (left > 0)
    throw new TocsinError(
      `${left} of the records are still stored, in a parked batch. Run "tocsin status" to see the cause.`,
    );
  return forgotten;
}
