import type { Command } from 'commander';
import { describeChanges } from '../../../domain/analysis/correction.ts';
import { CATEGORIES, SCOPES } from '../../../domain/analysis/labels.ts';
import { divisionWord } from '../../../domain/city/divisions.ts';
import { TocsinError, UsageError } from '../../../domain/errors.ts';
import type { RecordJson } from '../../../domain/results.ts';
import type { GivenChanges } from '../../../features/corrections/changes.ts';
import type { Context } from '../../../platform/context.ts';
import { INTERRUPTED, invocation, note, stopSignal } from '../../terminal.ts';

export function correctCommand(program: Command): void {
  program
    .command('correct')
    .description("correct a record's analysis, and update counts, alerts, situations and search")
    .argument('<id>', "the record's id, such as reddit:1abc23")
    .option('--category <name>', `what the text is: ${CATEGORIES.join(', ')}`)
    .option('--disease <name>', 'the disease that it is about, by any of its names, or none')
    .option('--borough <name>', 'the district that it is in (in a city without any, the area), or none')
    .option('--scope <name>', `whether it is about the city: ${SCOPES.join(', ')}`)
    .option('--undo', "remove the record's correction")
    .action(async (id: string, { undo = false, ...given }: GivenChanges & { undo?: boolean }) => {
      const { settings, print } = invocation();
      if (undo === Object.keys(given).length > 0)
        throw new UsageError('Give either --undo, or any of --category, --disease, --borough and --scope.');
      const { ALL_SERVICES, withContext } = await import('../../../platform/context.ts');
      const signal = stopSignal();
      const record = await withContext(settings, ALL_SERVICES, note, async (context) =>
        apply(context, id, await save(context, id, undo ? undefined : given), signal),
      );
      if (!record) {
        note('Stopped early. The change is saved, and "tocsin up" or "tocsin retry" applies it.');
        process.exitCode = INTERRUPTED;
        return;
      }
      await print(record, () => summary(record));
      if (record.duplicate_of) note(`It is a duplicate, so ${record.duplicate_of} is counted in its place.`);
      if (!record.relevant && record.category && !undo && given.category === undefined)
        note('Its category is none, so it is not counted. Give --category to change that.');
    });
}

/** Without `given`, undoes the correction. Returns the batch that applies the change. */
async function save(context: Context, id: string, given: GivenChanges | undefined): Promise<number> {
  const { homeAnalyzer } = await import('../../../features/analysis/customizations.ts');
  const { parseChanges } = await import('../../../features/corrections/changes.ts');
  const { correct, undoCorrection } = await import('../../../features/corrections/correct.ts');
  const { systemUser } = await import('../../../features/team/audit.ts');
  const { audited } = await import('../../audit.ts');
  const changes = given && parseChanges(homeAnalyzer(context.settings), given);
  const { batchId } = await (changes ? correct(context.db, id, changes, systemUser()) : undoCorrection(context.db, id));
  await audited(context, changes ? 'correction.save' : 'correction.undo', id, changes);
  return batchId;
}

/** Runs the batch and then detection. Returns the record as it is then, unless the user stopped the command. */
async function apply(
  context: Context,
  id: string,
  batchId: number,
  signal: AbortSignal,
): Promise<RecordJson | undefined> {
  const { scanClusters } = await import('../../../features/alerts/scan.ts');
  const { ingest } = await import('../../../features/ingest/ingest.ts');
  const { getBatch } = await import('../../../features/ingest/ledger/batches.ts');
  const { getRecords } = await import('../../../features/records/read-records.ts');
  const { recordJson } = await import('../../../features/records/record-json.ts');
  await ingest(context, [], { signal, afterDetection: async () => (await scanClusters(context)).raised });
  if (signal.aborted) return undefined;
  const { state, error } = await getBatch(context.db, batchId);
  if (state !== 'committed')
    throw new TocsinError(`The change is saved, but its batch failed (${error}). Fix that, then run "tocsin retry".`);
  const [record] = await getRecords(context.db, [id]);
  if (!record) throw new TocsinError(`The record ${id} was deleted in the meantime.`);
  return recordJson(record);
}

function summary({ id, correction, category, diseases, borough, scope, outcome }: RecordJson): string {
  const now = [outcome, category, ...diseases, borough, scope].filter(Boolean).join(', ');
  return `${correction ? `Corrected ${id}: ${describeChanges(correction, divisionWord())}` : `Removed the correction of ${id}`}.\nIt is now: ${now}.`;
}
