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
    // The model blocks its thread, so a second task would wait here when another core could run it.
    maxConcurrentActivityTaskExecutions: 1,
    maxConcurrentActivityTaskPolls: 1,
  };
});
