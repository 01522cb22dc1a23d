import type { Client } from '@temporalio/client';
import type { Context } from '../../../platform/context.ts';
import { retryDuringOutage, STARTUP_RETRY_MS } from '../../../platform/retry.ts';
import { connectTemporal } from '../../../platform/temporal/client.ts';
import { shareCustomizations } from '../../analysis/index.ts';
import { endDrains } from '../drains.ts';
import { type WorkerOptions, Workers } from './workers.ts';

export interface WorkerSession {
  temporal: Client;
  /** None is started yet. */
  workers: Workers;
}

/** Lends a Temporal client and workers for the time of some work, after clearing what a killed command left. */
export async function withWorkers<Result>(
  context: Context,
  options: WorkerOptions,
  work: (crew: WorkerSession) => Promise<Result>,
): Promise<Result> {
  const { db, settings, report } = context;
  const patience = { report, ms: STARTUP_RETRY_MS };
  const workers = await retryDuringOutage(() => Workers.prepare(context, options), patience);
  const temporal = await retryDuringOutage(() => connectTemporal(settings), patience);
  const endOrphans = async (): Promise<void> => {
    if (!(await workers.running()).includes('pipeline')) await endDrains(temporal);
  };
  try {
    await retryDuringOutage(endOrphans, patience);
    await retryDuringOutage(() => shareCustomizations(db, settings.home), patience);
    return await work({ temporal, workers });
  } finally {
    await workers.stop();
    // The next command does this too, if it can't be done now.
    await temporal.withDeadline(Date.now() + 2000, endOrphans).catch(() => {});
    await temporal.connection.close();
  }
}
