import { TocsinError } from '../domain/errors.ts';
import { OUTCOMES } from '../domain/records/outcomes.ts';
import { type IngestOptions, ingest } from '../features/ingest/ingest.ts';
import { unfinishedBatches } from '../features/ingest/ledger/batches.ts';
import { listGaps } from '../features/ingest/ledger/partitions.ts';
import type { RejectionReason } from '../features/ingest/ledger/rejection-reasons.ts';
import type { Context } from '../platform/context.ts';
import { duration, gapTable, outcomeList, plural, table } from './format.ts';
import { Progress } from './progress.ts';
import { INTERRUPTED, type Invocation, note } from './terminal.ts';

/** Ingests with a progress bar and ends with a summary. Fails if a batch is left parked. */
export async function runIngest(
  context: Context,
  { print }: Invocation,
  files: string[],
  options: IngestOptions,
): Promise<void> {
  const knownGaps = (await listGaps(context.db).catch(() => [])).map((gap) => JSON.stringify(gap));
  const progress = new Progress();
  let lastFailure: string | undefined;
  let reasons: RejectionReason[] = [];
  const counts = await ingest(context, files, {
    ...options,
    onRejections(commonest) {
      reasons = commonest;
    },
    onProgress({ phase, done, total, counts, failure }) {
      if (failure && failure !== lastFailure) note(`Retrying a batch. ${failure}`);
      lastFailure = failure ?? lastFailure;
      progress.update(phase === 'publishing' ? 'Publishing' : 'Processing', done, total, counts && outcomeList(counts));
    },
  }).finally(() => progress.clear());

  await print(counts, () => {
    if (counts.read === 0) return options.signal?.aborted ? 'No batch was finished.' : 'There were no unread messages.';
    const rows = OUTCOMES.map((outcome) => [outcome, counts[outcome]]);
    return `Read ${plural(counts.read, 'message')} in ${duration(performance.now())}.\n${table(rows)}`;
  });
  if (counts.rejected > 0) {
    const commonest = table(reasons.map(({ count, reason }) => [count, reason]));
    note(`The commonest reasons for rejection:\n${commonest}\n"tocsin export --outcome rejected" lists the messages.`);
  }
  if (options.signal?.aborted) {
    note('Stopped early. Run the same command again to continue: nothing is lost or stored twice.');
    process.exitCode = INTERRUPTED;
    return;
  }
  const gaps = (await listGaps(context.db)).filter((gap) => !knownGaps.includes(JSON.stringify(gap)));
  if (gaps.length > 0) note(`Some messages were removed from the log before they could be read:\n${gapTable(gaps)}`);
  const parked = (await unfinishedBatches(context.db)).filter(({ state }) => state === 'parked');
  if (parked.length > 0) {
    throw new TocsinError(
      `${plural(parked.length, 'batch', 'batches')} failed repeatedly and ${parked.length === 1 ? 'was' : 'were'} parked (${parked[0]?.error}). ` +
        'Fix the error, then run "tocsin retry". "tocsin status" lists the parked batches.',
    );
  }
}
