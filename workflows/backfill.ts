import { CancellationScope, CancelledFailure, continueAsNew, setCurrentDetails } from '@temporalio/workflow';
import { pipeline } from './activities.ts';
import { runBatches } from './run-batches.ts';

/** Takes a range of records through the pipeline again. Its place is kept in Postgres, so any run can go on from it. */
export async function backfill(id: number): Promise<{ done: number; total: number }> {
  const scope = CancellationScope.current();
  let progress = { done: 0, total: 0 };
  // When it is cancelled, it first finishes the batches that it has begun, so that no record is left half done.
  const end = await CancellationScope.nonCancellable(async () => {
    const { more } = await runBatches(async (running) => {
      const { done, total, ...cut } = await pipeline.cutBackfill(id, running, scope.consideredCancelled);
      progress = { done, total };
      setCurrentDetails(`${done} of ${total} records`);
      return cut;
    });
    if (more && !scope.consideredCancelled) return 'more';
    const state = scope.consideredCancelled ? 'cancelled' : 'done';
    await pipeline.endBackfill(id, state);
    return state;
  });
  if (end === 'cancelled') throw new CancelledFailure(`Resume it with: tocsin backfill --resume ${id}`);
  return end === 'more' ? continueAsNew<typeof backfill>(id) : progress;
}
