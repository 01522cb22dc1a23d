import { pipelineActivities } from '../activities/index.ts';
import { sharedAnalyzer } from '../src/pipeline/additions.ts';
import { collectionOf } from '../src/pipeline/collection.ts';
import { connectTemporal, ensureSearchAttributes } from '../src/pipeline/temporal.ts';
import { watchLog } from '../src/pipeline/watch-log.ts';
import { pinnedWatchers } from '../src/pipeline/watchlists/judges.ts';
import { packagePath } from '../src/runtime/package-path.ts';
import { unshorten } from '../src/sources/unshorten.ts';
import { PIPELINE_QUEUE } from '../workflows/names.ts';
import { onAttempt, serve } from './serve.ts';

await serve('pipeline', async (context, logger, { continuous }) => {
  const temporal = await connectTemporal(context.settings);
  const collection = await collectionOf(context);
  await ensureSearchAttributes(temporal);
  if (continuous) watchLog(context, temporal, collection, logger);
  return {
    taskQueue: PIPELINE_QUEUE,
    workflowBundle: { codePath: packagePath('dist/workflows.js') },
    activities: pipelineActivities({
      ...context,
      analyzerIn: sharedAnalyzer(),
      watchersOf: pinnedWatchers(),
      followLink: unshorten,
      collection,
      temporal,
      logger,
      onAttempt,
    }),
    // Each holds at most two of the pool's connections at a time, and one thread does their computing.
    maxConcurrentActivityTaskExecutions: 6,
    maxCachedWorkflows: 100,
    stickyQueueScheduleToStartTimeout: '3 seconds',
  };
});
