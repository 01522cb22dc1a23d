import { continueAsNew } from '@temporalio/workflow';
import { pipeline } from './activities.ts';
import { runBatches } from './run-batches.ts';

export interface DrainOptions {
  /** Whether the schedule started it, so that pausing the schedule stops it. */
  scheduled?: boolean;
  /** Whether to stop when the schedule is paused. Carried over by continue-as-new. */
  heedPause?: boolean;
}

/** Runs a `batch` for each unfinished row of the ledger and each new cut of the log, a few at a time. */
export async function drain({
  scheduled = false,
  heedPause = false,
}: DrainOptions = {}): Promise<{ committed: number }> {
  const { committed, more } = await runBatches(async (running) => {
    const cut = await pipeline.cut(running, { scheduled, heedPause });
    // A run that was triggered manually during a pause runs to completion.
    heedPause ||= scheduled && !cut.paused;
    return cut;
  });
  return more ? continueAsNew<typeof drain>({ scheduled, heedPause }) : { committed };
}
