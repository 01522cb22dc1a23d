import { CancellationScope, CancelledFailure, continueAsNew, setCurrentDetails } from '@temporalio/workflow';
import { pipeline } from './activities.ts';
import { runBatches } from './run-batches.ts';

/** Takes a range of records through the pipeline again. Progress is stored in Postgres, so any run can resume it. */
export async function backfill(id: number): Promise<{ done: number; total: number }> {
  const scope = CancellationScope.current();
  let progress = { done: 0, total: 0 };
  // When cancelled, it first finishes the batches that it has started, so that no record is left half processed.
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
