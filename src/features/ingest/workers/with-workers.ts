import type { Client } from '@temporalio/client';
import type { Context } from '../../../platform/context.ts';
import { reportIgnoredSettings, sharedSettings } from '../../../platform/postgres/shared-settings.ts';
import { retryDuringOutage, STARTUP_RETRY_MS } from '../../../platform/retry.ts';
import { connectTemporal } from '../../../platform/temporal/client.ts';
import { shareCustomizations } from '../../analysis/index.ts';
import { storeOutputRetention } from '../../notifications/index.ts';
import { endDrains } from '../drains.ts';
import { clearBatchErrors } from '../ledger/batches.ts';
import { type WorkerOptions, Workers } from './workers.ts';

export interface WorkerSession {
  temporal: Client;
  /** No worker has been started yet. */
  workers: Workers;
}

/** Runs `work` with a Temporal client and workers, after terminating any drains that a killed command left behind. */
export async function withWorkers<Result>(
  context: Context,
  options: WorkerOptions,
  work: (session: WorkerSession) => Promise<Result>,
): Promise<Result> {
  const { db, settings, report } = context;
  const retryOptions = { report, ms: STARTUP_RETRY_MS };
  const workers = await retryDuringOutage(() => Workers.prepare(context, options), retryOptions);
  const temporal = await retryDuringOutage(() => connectTemporal(settings), retryOptions);
  const endOrphans = async (): Promise<void> => {
    if (!(await workers.running()).includes('pipeline')) await endDrains(temporal);
  };
  const share = async (): Promise<void> => {
    const { relevance } = options.continuous ? settings : await sharedSettings(context);
    await shareCustomizations(db, { home: settings.home, relevance });
  };
  try {
    await retryDuringOutage(endOrphans, retryOptions);
    await retryDuringOutage(share, retryOptions);
    if (!options.continuous) await retryDuringOutage(() => clearBatchErrors(db), retryOptions);
    await retryDuringOutage(() => storeOutputRetention(context), retryOptions);
    await retryDuringOutage(() => reportIgnoredSettings(context), retryOptions);
    return await work({ temporal, workers });
  } finally {
    await workers.stop();
    // If this fails now, the next command does it.
    await temporal.withDeadline(Date.now() + 2000, endOrphans).catch(() => {});
    await temporal.connection.close();
  }
}
