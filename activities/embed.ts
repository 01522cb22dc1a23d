import type { Logger } from 'pino';
import { type Embedder, embedRecords } from '../src/pipeline/embed.ts';
import { batchRecordIds, noteFailures } from '../src/store/batch-records.ts';
import type { Database } from '../src/store/database.ts';
import { type Activities, supervise } from './supervise.ts';

interface EmbeddingDependencies {
  db: Database;
  embedder: Embedder;
  logger: Logger;
}

/** Embeds one share of the batch's records, so that every core can take part. Returns how often the model ran. */
async function embed(
  { db, embedder }: EmbeddingDependencies,
  batchId: number,
  share: number,
  shares: number,
): Promise<number> {
  const ids = (await batchRecordIds(db, batchId)).filter((_, index) => index % shares === share);
  const { embedded, failures } = await embedRecords(db, embedder, ids);
  await noteFailures(db, batchId, failures);
  return embedded;
}

export type EmbeddingActivities = Activities<EmbeddingDependencies, { embed: typeof embed }>;

export function embeddingActivities(dependencies: EmbeddingDependencies): EmbeddingActivities {
  return supervise(dependencies, { embed }, 'stage');
}
