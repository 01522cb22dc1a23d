import type { WorkerOptions } from '@temporalio/worker';
import { pipelineActivities } from '../activities/index.ts';
import { sharedAnalyzer } from '../src/features/analysis/shared-customizations.ts';
import { collectionOf } from '../src/features/indexing/collection.ts';
import { pinnedWatchers } from '../src/features/watchlists/judges.ts';
import { unshorten } from '../src/platform/http/unshorten.ts';
import { packagePath } from '../src/platform/package-path.ts';
import { connectTemporal, ensureSearchAttributes } from '../src/platform/temporal/client.ts';
import { PIPELINE_QUEUE, SOURCE_QUEUE } from '../workflows/names.ts';
import { startBackgroundJobs } from './background-jobs.ts';
import { onAttempt, serve } from './serve.ts';

await serve('pipeline', async (context, logger, { continuous }) => {
  const temporal = await connectTemporal(context.settings);
  const collection = await collectionOf(context);
  await ensureSearchAttributes(temporal);
  if (continuous) startBackgroundJobs(context, temporal, collection, logger);
  const dependencies = {
    ...context,
    analyzerIn: sharedAnalyzer(),
    watchersOf: pinnedWatchers(),
    followLink: unshorten,
    collection,
    temporal,
    logger,
    onAttempt,
  };
  const pipeline: WorkerOptions = {
    taskQueue: PIPELINE_QUEUE,
    workflowBundle: { codePath: packagePath('dist/workflows.js') },
    activities: pipelineActivities(dependencies),
    // Each holds at most two of the pool's connections at a time, and one thread does their computing.
    maxConcurrentActivityTaskExecutions: 6,
    maxCachedWorkflows: 100,
    stickyQueueScheduleToStartTimeout: '3 seconds',
  };
  // A command that runs once, such as ingest, contacts no source, and need not load them.
  if (!continuous) return pipeline;
  const { sourceActivities } = await import('../activities/poll.ts');
  const { SOURCES } = await import('../src/features/sources/list.ts');
  const sources: WorkerOptions = {
    taskQueue: SOURCE_QUEUE,
    activities: sourceActivities(dependencies),
    // A second slot each, for an attempt that has timed out and not yet heard of it.
    maxConcurrentActivityTaskExecutions: 2 * SOURCES.length,
  };
  return [pipeline, sources];
});
