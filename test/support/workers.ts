import { DefaultLogger, NativeConnection, Runtime, Worker } from '@temporalio/worker';
import { onTestFinished } from 'vitest';
import { pipelineActivities } from '../../activities/index.ts';
import { sourceActivities } from '../../activities/poll.ts';
import { embeddingActivities } from '../../activities/stages/embed.ts';
import { packagePath } from '../../src/platform/package-path.ts';
import { connectTemporal } from '../../src/platform/temporal/client.ts';
import { EMBEDDING_QUEUE, PIPELINE_QUEUE, SOURCE_QUEUE } from '../../workflows/names.ts';
import { newPipeline } from './stages.ts';

Runtime.install({ logger: new DefaultLogger('ERROR'), telemetryOptions: { logging: { filter: 'ERROR' } } });

/** The real workflows on a real Temporal, with the workers in this process so that `change` can plant a fault. */
export async function runningPipeline(settings = {}, change = (_pipeline) => ({})) {
  const pipeline = await newPipeline(settings, ['temporal']);
  const temporal = await connectTemporal(pipeline.settings);
  const connection = await NativeConnection.connect({ address: pipeline.settings.temporalAddress });
  const dependencies = { ...pipeline, temporal, ...change(pipeline) };
  const workers = [
    await Worker.create({
      connection,
      taskQueue: PIPELINE_QUEUE,
      workflowBundle: { codePath: packagePath('dist/workflows.js') },
      activities: pipelineActivities(dependencies),
      maxConcurrentActivityTaskExecutions: 6,
    }),
    await Worker.create({ connection, taskQueue: EMBEDDING_QUEUE, activities: embeddingActivities(dependencies) }),
    await Worker.create({ connection, taskQueue: SOURCE_QUEUE, activities: sourceActivities(dependencies) }),
  ];
  const runs = workers.map((worker) => worker.run());
  onTestFinished(async () => {
    for (const worker of workers) worker.shutdown();
    await Promise.all(runs);
    await connection.close();
    await temporal.connection.close();
  });
  const drain = () => temporal.workflow.execute('drain', { workflowId: 'drain', taskQueue: PIPELINE_QUEUE });
  return { ...pipeline, temporal, drain };
}
