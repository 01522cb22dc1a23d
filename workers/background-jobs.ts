import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from '@temporalio/client';
import type { Logger } from 'pino';
import { deliverAlerts } from '../src/features/alerts/webhook-message.ts';
import { loadRecords } from '../src/features/indexing/load.ts';
import { dueVectorWrites } from '../src/features/indexing/vector-writes.ts';
import { follow, needsDrain } from '../src/features/ingest/follow.ts';
import { ledgerVersion } from '../src/features/ingest/ledger/batches.ts';
import { sendCommitted } from '../src/features/ingest/send-committed.ts';
import { triggerUnlessPaused } from '../src/features/schedules/schedules.ts';
import type { Context } from '../src/platform/context.ts';
import { describeFailure } from '../src/platform/failure.ts';
import type { Collection } from '../src/platform/vectors/collection.ts';

/** Each of these schedules is triggered after new batches, but no more often than this. */
const MINUTES_BETWEEN_RUNS = { detect: 0.75, scan: 15, forecast: 360 };

/** Runs a job repeatedly for the life of the process. A recurring failure is logged only the first time. */
async function every(ms: number, logger: Logger, action: string, job: () => Promise<unknown>): Promise<never> {
  for (let lastFailure = ''; ; await sleep(ms, undefined, { ref: false })) {
    try {
      await job();
      lastFailure = '';
    } catch (error) {
      const failure = describeFailure(error);
      if (failure !== lastFailure) logger.warn({ cause: failure }, `can't ${action}`);
      lastFailure = failure;
    }
  }
}

/** Triggers the schedules whenever they have work, so that an idle system starts no runs. */
export function startBackgroundJobs(context: Context, temporal: Client, collection: Collection, logger: Logger): void {
  void every(1000, logger, 'check the log for new messages', async () => {
    if (await needsDrain(context, temporal)) await triggerUnlessPaused(temporal, 'drain');
  });
  const retention = context.settings.retentionDays ? { expire: 360 } : {};
  for (const [name, minutes] of Object.entries({ ...MINUTES_BETWEEN_RUNS, ...retention })) {
    let last = { stamp: null as string | null, at: -Infinity };
    void every(5000, logger, `trigger ${name}`, async () => {
      const stamp = Date.now() - last.at < minutes * 60_000 ? last.stamp : await ledgerVersion(context.db);
      if (stamp === last.stamp) return;
      await triggerUnlessPaused(temporal, name);
      last = { stamp, at: Date.now() };
    });
  }
  void every(2000, logger, 'call the webhooks', () => deliverAlerts(context));
  // These two jobs finish what a killed worker left, and stop Kafka from expiring an idle consumer group's offsets.
  void every(10_000, logger, 'send committed messages and offsets to the log', async () => {
    await sendCommitted(
      context,
      (await follow(context)).map(({ id }) => id),
    );
  });
  void every(10_000, logger, 'check unfinished writes to Chroma', async () => {
    await loadRecords(context.db, collection, await dueVectorWrites(context.db));
  });
}
