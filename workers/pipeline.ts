import { pipelineActivities } from '../activities/index.ts';
import { loadAnalyzer } from '../src/pipeline/analyzer.ts';
import { collectionOf } from '../src/pipeline/collection.ts';
import { connectTemporal } from '../src/pipeline/temporal.ts';
import { watchLog } from '../src/pipeline/watch-log.ts';
import { packagePath } from '../src/runtime/package-path.ts';
import { PIPELINE_QUEUE } from '../workflows/names.ts';
import { serve } from './serve.ts';

await serve('pipeline', async (context, logger, { continuous }) => {
  const temporal = await connectTemporal(context.settings);
  const collection = await collectionOf(context);
  if (continuous) void watchLog(context, temporal, logger);
  return {
    taskQueue: PIPELINE_QUEUE,
    workflowBundle: { codePath: packagePath('dist/workflows.js') },
    activities: pipelineActivities({ ...context, analyzer: loadAnalyzer(), collection, temporal, logger }),
    // Each holds at most one of the pool's connections at a time, and one thread does their computing.
    maxConcurrentActivityTaskExecutions: 7,
    maxCachedWorkflows: 100,
    stickyQueueScheduleToStartTimeout: '3 seconds',
  };
});
