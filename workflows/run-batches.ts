import { condition, executeChild, sleep, workflowInfo } from '@temporalio/workflow';
import type { BatchRef, Cut } from '../activities/cut.ts';
import type { batch } from './batch.ts';
import { batchWorkflowId } from './names.ts';

/** A longer history is slow to replay after a worker is lost. */
const MAX_HISTORY_EVENTS = 500;

/**
 * Runs the batches that `next` hands out, as children, until it has no more or this run's history is long.
 * Either way none is running at the end, since children die with their parent.
 */
export async function runBatches(
  next: (running: number[]) => Promise<Cut>,
): Promise<{ committed: number; more: boolean }> {
  const running = new Set<number>();
  let committed = 0;
  for (;;) {
    const asked = [...running];
    const { batches, room } = await next(asked);
    for (const ref of batches) {
      running.add(ref.id);
      // The ledger knows what became of one that did not commit: it was parked, or will be handed out again.
      void runBatch(ref)
        .then(
          () => committed++,
          () => sleep('1 second'),
        )
        .catch(() => {})
        .finally(() => running.delete(ref.id));
    }
    const given = asked.length + batches.length;
    if (given === 0) return { committed, more: false };

    if (workflowInfo().historyLength > MAX_HISTORY_EVENTS || workflowInfo().continueAsNewSuggested) {
      await condition(() => running.size === 0);
      return { committed, more: true };
    }
    const oneEnded = (): boolean => running.size < given;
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
