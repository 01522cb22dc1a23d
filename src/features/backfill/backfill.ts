import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from '@temporalio/client';
import { backfillWorkflowId, PIPELINE_QUEUE } from '../../../workflows/names.ts';
import { UsageError } from '../../domain/errors.ts';
import type { BackfillOptions, BackfillReport } from '../../domain/results.ts';
import type { Context } from '../../platform/context.ts';
import { retryDuringOutage } from '../../platform/retry.ts';
import { unlessNotFound } from '../../platform/temporal/workflows.ts';
import { sharedAnalyzer } from '../analysis/index.ts';
import { finishRun, follow, isRunning, stopIfDiskFull, unfinishedBatches, withWorkers } from '../ingest/index.ts';
import { parseSource, parseTimes } from '../records/index.ts';
import {
  backfillChanges,
  createBackfill,
  getBackfill,
  type Selection,
  setBackfillState,
  type Unread,
} from './queries.ts';

const POLL_MS = 200;
/** Temporal's lowest priority: when tasks queue up, those of live ingest go first. */
const PRIORITY = 5;

/** A range of records for a new backfill, or the id of an earlier backfill to resume. */
export type BackfillRequest = (Selection & { stale?: boolean }) | number;

export function parseBackfill(options: BackfillOptions): BackfillRequest {
  const { resume, topics, sources, partition, fromOffset: start, toOffset } = options;
  for (const [name, value] of Object.entries({ resume, partition, fromOffset: start, toOffset })) {
    if (value !== undefined && !(Number.isSafeInteger(value) && value >= 0))
      throw new UsageError(`${name} must be a whole number.`);
  }
  const { since, before } = parseTimes(options);
  const end = toOffset === undefined ? undefined : toOffset + 1;
  if ((start ?? 0) >= (end ?? Infinity)) throw new UsageError('The first offset is after the last. Swap them.');
  const selection = {
    stale: options.stale || undefined,
    topics,
    sources: sources?.map(parseSource),
    partition,
    start,
    end,
    since: since?.toISOString(),
    before: before?.toISOString(),
  };
  if (resume === undefined) return selection;
  if (Object.values(selection).some((value) => value !== undefined)) {
    throw new UsageError(
      'A resumed backfill keeps its original range. Remove the range options, or start a new backfill.',
    );
  }
  return resume;
}

interface RunOptions {
  /** Cancels the workflow, which first finishes the batches that it has started. */
  signal?: AbortSignal;
  onProgress?: (done: number, total: number) => void;
}

/** Starts or resumes a backfill and waits for it to end. Starts workers if none are running. */
export function backfill(
  context: Context,
  request: BackfillRequest,
  { signal, onProgress }: RunOptions = {},
): Promise<BackfillReport> {
  const { db, report } = context;
  return withWorkers(context, { continuous: false, logTo: 'file' }, async ({ temporal, workers }) => {
    await workers.start(await workers.missing());
    const id = typeof request === 'number' ? request : await create(context, request);
    if (!(await getBackfill(db, id)))
      throw new UsageError(`There is no backfill ${id}. "tocsin status" lists the unfinished ones.`);
    await setBackfillState(db, id, 'running');
    await startWorkflow(temporal, id);
    report(`Running the workflow ${backfillWorkflowId(id)}.`);

    let cancelled = false;
    async function ended(): Promise<boolean> {
      await stopIfDiskFull(context);
      const running = await isRunning(temporal, backfillWorkflowId(id));
      const { state = 'done', done = 0, total = 0 } = (await getBackfill(db, id)) ?? {};
      onProgress?.(done, total);
      if (!running && state !== 'running') return true;
      await workers.start(await workers.missing());
      if (!running) {
        // Either someone terminated the workflow, or Temporal has lost its record of it.
        if (signal?.aborted || (await wasTerminated(temporal, id))) await setBackfillState(db, id, 'cancelled');
        else await startWorkflow(temporal, id);
      } else if (signal?.aborted && !cancelled) {
        await temporal.workflow.getHandle(backfillWorkflowId(id)).cancel().catch(unlessNotFound);
        cancelled = true;
      }
      return false;
    }
    while (!(await retryDuringOutage(ended, { report, signal }))) await sleep(POLL_MS);
    if (!signal?.aborted) await finishRun(context, signal);
    return buildReport(context, id);
  });
}

async function create(context: Context, { stale, ...range }: Exclude<BackfillRequest, number>): Promise<number> {
  const fresh = stale ? (await sharedAnalyzer()(context.db)).version : undefined;
  return createBackfill(context.db, { ...range, fresh }, await unreadRanges(context, range));
}

/** The offsets before where live ingest began. They are included only if the selection has an explicit start. */
async function unreadRanges(context: Context, selection: Selection): Promise<Unread[]> {
  if (selection.start === undefined && selection.since === undefined) return [];
  return (await follow(context))
    .filter(
      ({ topic, partition }) =>
        (selection.topics?.includes(topic) ?? true) && (selection.partition ?? partition) === partition,
    )
    .map(({ id, start, first }) => ({
      partitionId: id,
      start: Math.max(start, selection.start ?? 0),
      end: Math.min(first, selection.end ?? Infinity),
    }))
    .filter(({ start, end }) => start < end);
}

async function startWorkflow(temporal: Client, id: number): Promise<void> {
  await temporal.workflow.start('backfill', {
    args: [id],
    workflowId: backfillWorkflowId(id),
    workflowIdConflictPolicy: 'USE_EXISTING',
    taskQueue: PIPELINE_QUEUE,
    priority: { priorityKey: PRIORITY },
    staticSummary: 'Analyses a range of records again',
  });
}

async function wasTerminated(temporal: Client, id: number): Promise<boolean> {
  const found = await temporal.workflow.getHandle(backfillWorkflowId(id)).describe().catch(unlessNotFound);
  return found?.status.name === 'TERMINATED';
}

async function buildReport({ db }: Context, id: number): Promise<BackfillReport> {
  const { read, changes } = await backfillChanges(db, id);
  const parked = (await unfinishedBatches(db)).some((batch) => batch.backfill === id && batch.state === 'parked');
  const finished = (await getBackfill(db, id))?.state === 'done' ? 'done' : 'cancelled';
  const changed = changes.reduce((sum, { records }) => sum + records, 0);
  return { id, state: parked && finished === 'done' ? 'parked' : finished, read, changed, changes };
}
