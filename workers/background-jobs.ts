import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from '@temporalio/client';
import type { Logger } from 'pino';
import { afterCorrections } from '../src/features/corrections/queries.ts';
import { checkUnfinishedWrites } from '../src/features/indexing/load.ts';
import { follow, needsDrain } from '../src/features/ingest/follow.ts';
import { ledgerVersion } from '../src/features/ingest/ledger/batches.ts';
import { sendCommitted } from '../src/features/ingest/send-committed.ts';
import { replaceNotices } from '../src/features/notices/notices.ts';
import { saveTotals } from '../src/features/records/pieces.ts';
import { schedulesWithBriefs } from '../src/features/schedules/briefs.ts';
import { syncSchedules } from '../src/features/schedules/health.ts';
import { ensureSchedule, triggerUnlessPaused } from '../src/features/schedules/schedules.ts';
import { deliverDue } from '../src/features/situations/announce.ts';
import type { Context } from '../src/platform/context.ts';
import { describeFailure } from '../src/platform/failure.ts';
import { outageOf } from '../src/platform/outages.ts';
import type { Collection } from '../src/platform/vectors/collection.ts';

/** Each of these schedules is triggered after new batches, but no more often than this. */
const MINUTES_BETWEEN_RUNS = { detect: 0.75, scan: 15, forecast: 360 };

/** Runs a job for the life of the process. A failure is logged once, and is a problem in `status` while it lasts. */
async function repeat(
  { db }: Context,
  logger: Logger,
  ms: number,
  action: string,
  job: () => Promise<unknown>,
): Promise<never> {
  // Unknown at first, so that a success clears what an earlier process left.
  let recorded: string | undefined;
  let logged = '';
  for (; ; await sleep(ms, undefined, { ref: false })) {
    const [failure, isOutage] = await job().then(
      () => ['', false] as const,
      (error: unknown) => [describeFailure(error), outageOf(error) !== undefined] as const,
    );
    if (failure && failure !== logged) logger.warn({ cause: failure }, `can't ${action}`);
    logged = failure;
    // `status` finds an unreachable server by itself.
    const problem = failure && !isOutage ? `The workers can't ${action}: ${failure}` : '';
    if (problem === recorded) continue;
    const saved = replaceNotices(db, `job/${action}`, 'problem', problem ? [problem] : []);
    recorded = await saved.then(
      () => problem,
      () => undefined,
    );
  }
}

/** Triggers the schedules whenever they have work, so that an idle system starts no runs. */
export function startBackgroundJobs(context: Context, temporal: Client, collection: Collection, logger: Logger): void {
  const every = repeat.bind(null, context, logger);
  void every(1000, 'check the log for new messages', async () => {
    if (await needsDrain(context, temporal)) await triggerUnlessPaused(temporal, 'drain');
  });
  const retention = context.settings.retentionDays ? { expire: 360 } : {};
  for (const [name, minutes] of Object.entries({ ...MINUTES_BETWEEN_RUNS, ...retention })) {
    let last = { stamp: null as string | null, at: -Infinity };
    void every(5000, `trigger ${name}`, async () => {
      const stamp = Date.now() - last.at < minutes * 60_000 ? last.stamp : await ledgerVersion(context.db);
      if (stamp === last.stamp) return;
      await triggerUnlessPaused(temporal, name);
      last = { stamp, at: Date.now() };
    });
  }
  // An analyst is waiting to see what a correction changes.
  void every(1000, 'start detection after a correction', () =>
    afterCorrections(context.db, async () => {
      for (const name of ['detect', 'scan']) await triggerUnlessPaused(temporal, name);
    }),
  );
  // Until this has run, each reader of the totals recounts the changed pieces itself.
  void every(5000, 'save the totals', () => saveTotals(context.db));
  void every(2000, 'send to the webhooks and subscribers', () => deliverDue(context));
  // These two jobs finish what a killed worker left, and stop Kafka from expiring an idle consumer group's offsets.
  void every(10_000, 'send committed messages and offsets to the log', async () => {
    await sendCommitted(
      context,
      (await follow(context)).map(({ id }) => id),
    );
  });
  void every(10_000, 'check unfinished writes to Chroma', () => checkUnfinishedWrites(context.db, collection));
  // Temporal may have lost its database, or someone may have deleted or paused a schedule in its Web UI.
  void every(60_000, 'check the schedules', async () => {
    const schedules = await schedulesWithBriefs(context);
    for (const schedule of schedules) await ensureSchedule(temporal, schedule);
    await syncSchedules(context.db, temporal, schedules);
  });
}
