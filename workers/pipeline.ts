import type { WorkerOptions } from '@temporalio/worker';
import { pipelineActivities } from '../activities/index.ts';
import { sharedAnalyzer } from '../src/features/analysis/shared-customizations.ts';
import { collectionOf } from '../src/features/indexing/collection.ts';
import { pinnedWatchlists } from '../src/features/watchlists/judges.ts';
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
    watchlistsOf: pinnedWatchlists(),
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
    // Each activity holds at most two pooled connections at a time, and they all compute on one thread.
    maxConcurrentActivityTaskExecutions: 6,
    maxCachedWorkflows: 100,
    stickyQueueScheduleToStartTimeout: '3 seconds',
  };
  // A one-off command such as ingest polls no sources, so it does not need to load them.
  if (!continuous) return pipeline;
  const { sourceActivities } = await import('../activities/poll.ts');
  const { allSources } = await import('../src/features/sources/list.ts');
  const sources: WorkerOptions = {
    taskQueue: SOURCE_QUEUE,
    activities: sourceActivities(dependencies),
    // Two slots per source, since an attempt that has timed out may still be running when its retry starts.
    maxConcurrentActivityTaskExecutions: 2 * allSources().length,
  };
  return [pipeline, sources];
});
