import { type Embedder, embedRecords } from '../../src/features/indexing/embed.ts';
import { batchRecordIds, saveFailures } from '../../src/features/ingest/ledger/batch-records.ts';
import { type Activities, type Supervised, supervise } from '../supervise.ts';

interface EmbeddingDependencies extends Supervised {
  embedder: Embedder;
}

/**
 * Embeds one share of the batch's records, so that shares can run on all cores. Returns the number of texts embedded.
 */
async function embed(
  { db, embedder }: EmbeddingDependencies,
  batchId: number,
  share: number,
  shares: number,
): Promise<number> {
  const ids = (await batchRecordIds(db, batchId)).filter((_, index) => index % shares === share);
  const { embedded, failures } = await embedRecords(db, embedder, ids);
  await saveFailures(db, batchId, failures);
  return embedded;
}

export type EmbeddingActivities = Activities<EmbeddingDependencies, { embed: typeof embed }>;

export function embeddingActivities(dependencies: EmbeddingDependencies): EmbeddingActivities {
  return supervise(dependencies, { embed }, 'stage');
}
