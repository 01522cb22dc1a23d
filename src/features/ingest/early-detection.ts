// Series count a record before it has a vector, so a run's detection need not wait for the model to finish.
import type { Context } from '../../platform/context.ts';
import { detectRises } from '../alerts/index.ts';
import { updateSituations } from '../situations/index.ts';
import { awaitOnlyVectors } from './ledger/batches.ts';
import { type Followed, uncutOffsets } from './ledger/partitions.ts';

export class EarlyDetection {
  /** Undefined until it has started. */
  result?: Promise<{ raised: number; opened: number }>;

  constructor(private readonly context: Context) {}

  /** Starts once, when nothing is left before `ends` that could change a count. */
  async startIfDue(ends: Followed[]): Promise<void> {
    const { db } = this.context;
    if (!this.result && (await uncutOffsets(db, ends)) === 0 && (await awaitOnlyVectors(db))) this.result = this.#run();
  }

  async #run(): Promise<{ raised: number; opened: number }> {
    const result = { raised: 0, opened: 0 };
    try {
      result.raised = (await detectRises(this.context)).raised;
      result.opened = (await updateSituations(this.context)).opened;
    } catch {
      // The detection at the end of the run does the rest, and reports a failure that lasts.
    }
    return result;
  }
}
