import { ActivityFailure, isCancellation } from '@temporalio/workflow';
import type { BatchRef } from '../activities/cut.ts';
import { embedding, pipeline } from './activities.ts';

const RECORDS_PER_SHARE = 100;

/** Takes one micro-batch through the pipeline. The records stay in Postgres: only ids and counts pass through here. */
export async function batch({ id }: BatchRef): Promise<object> {
  try {
    const read = await pipeline.read(id);
    const score = await pipeline.score(id);
    const forget = read.deletions > 0 ? await pipeline.forget(id) : undefined;
    const indexing = score.indexable > 0 || forget ? await index(id) : {};
    const unshorten = read.watchlists > 0 ? await pipeline.unshorten(id) : undefined;
    const watch = read.watchlists > 0 ? await pipeline.watch(id) : undefined;
    const commit = await pipeline.commit(id);
    return { read, score, forget, ...indexing, unshorten, watch, commit };
  } catch (error) {
    if (error instanceof ActivityFailure && !isCancellation(error)) {
      await pipeline.park(id, error.cause?.message ?? error.message);
    }
    throw error;
  }
}

async function index(id: number): Promise<object> {
  const dedupe = await pipeline.dedupe(id);
  const locate = await pipeline.locate(id);
  for (let shares = Math.ceil(dedupe.judged / RECORDS_PER_SHARE); ; shares = 1) {
    const counts = await Promise.all(Array.from({ length: shares }, (_, share) => embedding.embed(id, share, shares)));
    const load = await pipeline.load(id);
    if (load.failed === 0) return { dedupe, locate, embed: { embedded: counts.reduce((a, b) => a + b, 0) }, load };
    // The next pass leaves the rejected records out.
    await pipeline.reject(id);
  }
}
