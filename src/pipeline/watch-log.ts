import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from '@temporalio/client';
import type { Logger } from 'pino';
import { dueVectorWrites } from '../store/vector-writes.ts';
import type { Collection } from '../vectors/collection.ts';
import { announce } from './announce.ts';
import type { Context } from './context.ts';
import { runningDrains } from './drains.ts';
import { describeFailure } from './failure.ts';
import { follow, remaining } from './follow.ts';
import { loadRecords } from './load.ts';
import { ensureSchedule, isPaused } from './schedules.ts';

/** Runs a chore for the life of the process. A failure is logged when it begins, not at every turn. */
async function every(ms: number, logger: Logger, doing: string, chore: () => Promise<unknown>): Promise<never> {
  for (let lastFailure = ''; ; await sleep(ms, undefined, { ref: false })) {
    try {
      await chore();
      lastFailure = '';
    } catch (error) {
      const failure = describeFailure(error);
      if (failure !== lastFailure) logger.warn({ cause: failure }, `can't ${doing}`);
      lastFailure = failure;
    }
  }
}

/** Triggers the schedule whenever the log holds work, so that an idle system starts no runs. */
export function watchLog(context: Context, temporal: Client, collection: Collection, logger: Logger): void {
  void every(1000, logger, 'check the log for new messages', async () => {
    if ((await remaining(context, temporal, await follow(context))) === 0) return;
    if ((await runningDrains(temporal)).length > 0) return;
    // Temporal may have lost its database since the last time.
    await ensureSchedule(temporal);
    if (!(await isPaused(temporal, 'drain'))) await temporal.schedule.getHandle('drain').trigger('SKIP');
  });
  // These finish what a killed worker left, and keep Kafka from expiring a quiet group's offsets.
  void every(10_000, logger, 'tell the log what is committed', async () => {
    await announce(
      context,
      (await follow(context)).map(({ id }) => id),
    );
  });
  void every(10_000, logger, 'check unfinished writes to Chroma', async () => {
    await loadRecords(context.db, collection, await dueVectorWrites(context.db));
  });
}
