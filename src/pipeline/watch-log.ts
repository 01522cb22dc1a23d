import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from '@temporalio/client';
import type { Logger } from 'pino';
import type { Context } from './context.ts';
import { runningDrains } from './drains.ts';
import { describeFailure } from './failure.ts';
import { hasWork } from './lag.ts';
import { ensureSchedule, isPaused } from './schedules.ts';

const POLL_MS = 1000;

/** Triggers the schedule whenever the log holds work, so that an idle system starts no runs. Never returns. */
export async function watchLog(context: Context, temporal: Client, logger: Logger): Promise<never> {
  for (let lastFailure = ''; ; await sleep(POLL_MS)) {
    try {
      if ((await hasWork(context)) && (await runningDrains(temporal)).length === 0) {
        // Temporal may have lost its database since the last time.
        await ensureSchedule(temporal);
        if (!(await isPaused(temporal, 'drain'))) await temporal.schedule.getHandle('drain').trigger('SKIP');
      }
      lastFailure = '';
    } catch (error) {
      const failure = describeFailure(error);
      if (failure !== lastFailure) logger.warn({ cause: failure }, "can't check the log for new messages");
      lastFailure = failure;
    }
  }
}
