import { CancellationScope, executeChild, sleep } from '@temporalio/workflow';
import type { BatchRef } from '../activities/cut.ts';
import type { batch } from './batch.ts';
import { batchWorkflowId } from './names.ts';

/**
 * Runs a batch as a child, and says whether it committed. The ledger knows what became of one that did not: it was
 * parked, or another run has it, or it is still open and will be handed out again.
 */
export async function runBatch(ref: BatchRef): Promise<boolean> {
  const { topic, partition, start, end } = ref;
  try {
    await executeChild<typeof batch>('batch', {
      args: [ref],
      workflowId: batchWorkflowId(ref),
      staticSummary: `Offsets ${start} to ${end - 1} of \`${topic}\`, partition ${partition}`,
      typedSearchAttributes: [
        { key: { name: 'Topic', type: 'KEYWORD' }, value: topic },
        { key: { name: 'Partition', type: 'INT' }, value: partition },
      ],
    });
    return true;
  } catch {
    if (!CancellationScope.current().consideredCancelled) await sleep('1 second');
    return false;
  }
}
