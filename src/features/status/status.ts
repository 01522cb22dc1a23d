import { batchWorkflowId } from '../../../workflows/names.ts';
import { TocsinError } from '../../domain/errors.ts';
import type { Status } from '../../domain/results.ts';
import type { Context } from '../../platform/context.ts';
import { fullDisks } from '../../platform/embedded/disks.ts';
import { describeFailure } from '../../platform/failure.ts';
import { outageOf } from '../../platform/outages.ts';
import { withRollback } from '../../platform/postgres/database.ts';
import { sharedSettings } from '../../platform/postgres/shared-settings.ts';
import { withTemporal } from '../../platform/temporal/client.ts';
import { oldAnalysisWarning, unfinishedBackfills } from '../backfill/index.ts';
import { collectionOf } from '../indexing/index.ts';
import {
  type Batch,
  followInTransaction,
  type Gap,
  listGaps,
  uncutOffsets,
  unfinishedBatches,
} from '../ingest/index.ts';
import { listNotices } from '../notices/index.ts';
import { countOutbox, deliveryStatus, outputRetentionDays } from '../notifications/index.ts';
import { countExpired, countIndexed, sourceTotals, totals } from '../records/index.ts';
import { failedRuns, scheduleProblems, schedulesWithBriefs } from '../schedules/index.ts';
import { missingVectors } from '../search/index.ts';
import { listSources, sourceProblem, sourceSchedules } from '../sources/index.ts';
import { dashboardUrl } from './dashboard-url.ts';
import { openChromaWarning, pipelineProblems } from './problems.ts';

const TIMEOUT_MS = 5000;

/** Requires Postgres. Any other server that fails is listed in `problems`, and its figures are null. */
export async function status(context: Context): Promise<Status> {
  const { db, settings } = context;
  const problems = fullDisks(settings.home).map(({ message }) => message);
  const orProblem = <Value>(call: Promise<Value>, explain: (cause: string) => string): Promise<Value | null> =>
    call.catch((error: unknown) => {
      const outage = outageOf(error);
      // A wrong setting, such as a key that is refused, is the command's own error.
      if (!outage && error instanceof TocsinError) throw error;
      problems.push(outage?.message ?? explain(describeFailure(error)));
      return null;
    });

  const schedules = [...(await schedulesWithBriefs(context)), ...(await sourceSchedules(db))];
  // The lag is read first: when it is zero, the counts that follow are final.
  const [log, failed] = await Promise.all([
    orProblem(inspectLog(context), (cause) => `Can't read the log: ${cause}`),
    settings.temporalAddress
      ? orProblem(
          withTemporal(settings, (temporal) =>
            temporal.withDeadline(Date.now() + TIMEOUT_MS, () => failedRuns(db, temporal, schedules)),
          ),
          (cause) => `Can't read the schedules: ${cause}`,
        )
      : null,
  ]);
  const unfinished = await unfinishedBatches(db);
  const stored = await totals(db);
  const vectors = settings.chromaUrl
    ? await orProblem(
        (await collectionOf(context)).count(TIMEOUT_MS),
        (cause) =>
          `Chroma fails (${cause}). If its index is damaged, "tocsin reindex --clear" rebuilds it from Postgres.`,
      )
    : null;
  const gaps = log?.gaps ?? (await listGaps(db));
  const failing = unfinished.flatMap(failure);

  const expectedVectors = await countIndexed(db);
  const settled = log?.lag === 0 && unfinished.length === 0;
  if (settled && vectors !== null && vectors !== expectedVectors)
    problems.push(missingVectors(expectedVectors, vectors));
  const deliveries = await deliveryStatus(db, await sharedSettings(context));
  const liveSources = (await listSources(context)).filter(({ state }) => state !== 'off');
  problems.push(
    ...(await pipelineProblems(context, failing)),
    ...(failed ?? []),
    ...(await scheduleProblems(db, schedules)),
    ...(await listNotices(db, 'problem')),
    ...deliveries.problems,
    ...liveSources.flatMap(sourceProblem),
  );
  return {
    ...stored,
    vectors,
    lag: log?.lag ?? null,
    outbox: await countOutbox(db),
    sources: (await sourceTotals(db)).map((row) => ({
      ...row,
      newest: row.newest.toISOString(),
      last_success: row.last_success.toISOString(),
    })),
    live_sources: liveSources,
    failing,
    gaps,
    backfills: (await unfinishedBackfills(db)).map(({ id, state, done, total }) => ({ id, state, done, total })),
    problems: [...new Set(problems)],
    warnings: [
      ...(await listNotices(db, 'warning')),
      ...(gaps.length > 0
        ? ['Some messages were removed from the log before they could be read. They are listed as gaps.']
        : []),
      ...(await oldAnalysisWarning(db)),
      ...openChromaWarning(settings),
    ],
    failed_deliveries: deliveries.failed_deliveries,
    expired: await countExpired(db),
    output_retention_days: await outputRetentionDays(db),
    urls: { dashboard: dashboardUrl(settings.home), temporal: settings.temporalUi ?? null },
  };
}

/**
 * What a drain would find now. Rolled back, because checking the status must not fix the offset where reading starts.
 */
function inspectLog(context: Context): Promise<{ lag: number; gaps: Gap[] }> {
  return withRollback(context.db, async (tx) => {
    const uncut = await uncutOffsets(tx, await followInTransaction(tx, context));
    const live = (await unfinishedBatches(tx)).filter(({ backfill }) => backfill === null);
    return { lag: live.reduce((sum, { start, end }) => sum + end - start, uncut), gaps: await listGaps(tx) };
  });
}

function failure(batch: Batch): Status['failing'] {
  if (batch.error === null) return [];
  return [
    { batch: batchWorkflowId(batch), state: batch.state === 'parked' ? 'parked' : 'retrying', cause: batch.error },
  ];
}
