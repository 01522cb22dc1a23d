import { batchWorkflowId } from '../../../workflows/names.ts';
import type { Status } from '../../domain/results.ts';
import type { Context } from '../../platform/context.ts';
import { outageOf } from '../../platform/outages.ts';
import { withRollback } from '../../platform/postgres/database.ts';
import { withTemporal } from '../../platform/temporal/client.ts';
import { withDeadline } from '../../platform/vectors/chroma.ts';
import { unfinishedBackfills } from '../backfill/index.ts';
import { collectionOf } from '../indexing/index.ts';
import {
  type Batch,
  followInTransaction,
  type Gap,
  hasFollowedKafka,
  listGaps,
  uncutOffsets,
  unfinishedBatches,
} from '../ingest/index.ts';
import { countOutbox, deliveryErrors } from '../notifications/index.ts';
import { countIndexed, sourceTotals, totals } from '../records/index.ts';
import { isPaused } from '../schedules/index.ts';
import { missingVectors } from '../search/index.ts';
import { listSources, sourceProblem } from '../sources/index.ts';
import { dashboardUrl } from './dashboard-url.ts';

const CHROMA_TIMEOUT_MS = 5000;

/** Requires Postgres. Any other server that is unreachable is listed in `problems`, and its figures are null. */
export async function status(context: Context): Promise<Status> {
  const { db, settings } = context;
  const problems: string[] = [];
  const unlessUnreachable = <Value>(call: Promise<Value>): Promise<Value | null> =>
    call.catch((error: unknown) => {
      const outage = outageOf(error);
      if (!outage) throw error;
      problems.push(outage.message);
      return null;
    });

  // The lag is read first: when it is zero, the counts that follow are final.
  const [log, paused] = await Promise.all([
    unlessUnreachable(inspectLog(context)),
    settings.temporalAddress
      ? unlessUnreachable(withTemporal(settings, (temporal) => isPaused(temporal, 'drain')))
      : null,
  ]);
  const unfinished = await unfinishedBatches(db);
  const stored = await totals(db);
  const vectors = await unlessUnreachable(withDeadline((await collectionOf(context)).count(), CHROMA_TIMEOUT_MS));
  const failing = unfinished.flatMap(failure);

  const expectedVectors = await countIndexed(db);
  const settled = log?.lag === 0 && unfinished.length === 0;
  if (settled && vectors !== null && vectors !== expectedVectors)
    problems.push(missingVectors(expectedVectors, vectors));
  const parked = failing.filter(({ state }) => state === 'parked').length;
  if (parked > 0) {
    const [batches, are] = parked === 1 ? ['batch', 'is'] : ['batches', 'are'];
    problems.push(`${parked} ${batches} failed repeatedly and ${are} parked. Fix the error, then run "tocsin retry".`);
  }
  problems.push(...(await deliveryErrors(db)));
  const liveSources = (await listSources(context)).filter(({ state }) => state !== 'off');
  problems.push(...liveSources.flatMap(sourceProblem));
  if (paused) problems.push('Ingest is paused. "tocsin schedule resume" starts it again.');
  if (!context.kafkaLog && (await hasFollowedKafka(db))) {
    problems.push("This home has read from Kafka. Without --kafka-servers, the lag leaves out Kafka's new messages.");
  }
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
    gaps: log?.gaps ?? (await listGaps(db)),
    backfills: (await unfinishedBackfills(db)).map(({ id, state, done, total }) => ({ id, state, done, total })),
    problems,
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
