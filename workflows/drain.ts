import { condition, continueAsNew, workflowInfo } from '@temporalio/workflow';
import type { Cut } from '../activities/cut.ts';
import { pipeline } from './activities.ts';
import { runBatch } from './run-batch.ts';

/** A longer history is slow to replay after a worker is lost. */
const MAX_HISTORY_EVENTS = 1500;

export interface DrainOptions {
  /** Whether the schedule started it, so that pausing the schedule stops it. */
  scheduled?: boolean;
}

/** Runs a `batch` for each unfinished row of the ledger and each new cut of the log, a few at a time. */
export async function drain(options: DrainOptions = {}): Promise<{ committed: number }> {
  const running = new Set<number>();
  let committed = 0;
  let heedPause = false;
  for (;;) {
    const asked = [...running];
    const { batches, room, paused }: Cut = await pipeline.cut({ running: asked, heedPause });
    // A run that someone triggered during a pause goes on to the end.
    heedPause ||= options.scheduled === true && !paused;
    for (const ref of batches) {
      running.add(ref.id);
      void runBatch(ref).then(
        (done) => {
          running.delete(ref.id);
          if (done) committed++;
        },
        () => running.delete(ref.id),
      );
    }
    const given = asked.length + batches.length;
    if (given === 0) return { committed };

    if (workflowInfo().historyLength > MAX_HISTORY_EVENTS || workflowInfo().continueAsNewSuggested) {
      // Children die with their parent.
      await condition(() => running.size === 0);
      return continueAsNew<typeof drain>(options);
    }
    const oneEnded = (): boolean => running.size < given;
    await (room ? condition(oneEnded, '2 seconds') : condition(oneEnded));
  }
}
