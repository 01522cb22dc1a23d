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
    const dedupe = await pipeline.dedupe(id);
    const locate = await pipeline.locate(id);
    let embed = await embedOnEveryCore(id, dedupe.judged);
    let load = await pipeline.load(id);
    while (load.failed > 0) {
      // When a record is rejected this late, a copy of it may step up, and need a vector.
      await pipeline.reject(id);
      embed = await embedOnEveryCore(id, 1);
      load = await pipeline.load(id);
    }
    const unshorten = read.watchlists > 0 ? await pipeline.unshorten(id) : undefined;
    const watch = read.watchlists > 0 ? await pipeline.watch(id) : undefined;
    const commit = await pipeline.commit(id);
    return { read, score, forget, dedupe, locate, embed, load, unshorten, watch, commit };
  } catch (error) {
    if (error instanceof ActivityFailure && !isCancellation(error)) {
      await pipeline.park(id, error.cause?.message ?? error.message);
    }
    throw error;
  }
}

async function embedOnEveryCore(id: number, records: number): Promise<{ embedded: number }> {
  const shares = Math.ceil(records / RECORDS_PER_SHARE);
  const counts = await Promise.all(Array.from({ length: shares }, (_, share) => embedding.embed(id, share, shares)));
  return { embedded: counts.reduce((sum, count) => sum + count, 0) };
}
