import { embeddingActivities } from '../activities/stages/embed.ts';
import { chosenModel, loadModel } from '../src/features/indexing/collection.ts';
import { EMBEDDING_QUEUE } from '../workflows/names.ts';
import { onAttempt, serve } from './serve.ts';

await serve('embedding', async (context, logger) => {
  const name = await chosenModel(context);
  const model = await loadModel(context, name);
  return {
    taskQueue: EMBEDDING_QUEUE,
    activities: embeddingActivities({ db: context.db, embedder: { name, load: async () => model }, logger, onAttempt }),
    // The model blocks its thread, so work that waited here could have gone to another core.
    maxConcurrentActivityTaskExecutions: 1,
    maxConcurrentActivityTaskPolls: 1,
  };
});
