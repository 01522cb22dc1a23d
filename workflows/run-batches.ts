import { condition, executeChild, sleep, workflowInfo } from '@temporalio/workflow';
import type { BatchRef, Cut } from '../activities/cut.ts';
import type { batch } from './batch.ts';
import { batchWorkflowId } from './names.ts';

/** A longer history is slow to replay after a worker is lost. */
const MAX_HISTORY_EVENTS = 500;

/**
 * Runs the batches that `next` returns as child workflows, until there are no more or this run's history is too long.
 * In both cases it waits for all children to end, since they are terminated when their parent closes.
 */
export async function runBatches(
  next: (running: number[]) => Promise<Cut>,
): Promise<{ committed: number; more: boolean }> {
  const running = new Set<number>();
  let committed = 0;
  for (;;) {
    const runningBefore = [...running];
    const { batches, room } = await next(runningBefore);
    for (const ref of batches) {
      running.add(ref.id);
      // A failure is ignored here because the ledger tracks it: the batch was parked, or `next` will return it again.
      void runBatch(ref)
        .then(
          () => committed++,
          () => sleep('1 second'),
        )
        .catch(() => {})
        .finally(() => running.delete(ref.id));
    }
    const expectedRunning = runningBefore.length + batches.length;
    if (expectedRunning === 0) return { committed, more: false };

    if (workflowInfo().historyLength > MAX_HISTORY_EVENTS || workflowInfo().continueAsNewSuggested) {
      await condition(() => running.size === 0);
      return { committed, more: true };
    }
    const oneEnded = (): boolean => running.size < expectedRunning;
    await (room ? condition(oneEnded, '1 second') : condition(oneEnded));
  }
}

function runBatch(ref: BatchRef): Promise<unknown> {
  const { topic, partition, start, end } = ref;
  return executeChild<typeof batch>('batch', {
    args: [ref],
    workflowId: batchWorkflowId(ref),
    staticSummary: `Offsets ${start} to ${end - 1} of \`${topic}\`, partition ${partition}`,
    typedSearchAttributes: [
      { key: { name: 'Topic', type: 'KEYWORD' }, value: topic },
      { key: { name: 'Partition', type: 'INT' }, value: partition },
    ],
  });
}
