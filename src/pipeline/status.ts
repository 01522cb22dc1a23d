import { batchWorkflowId } from '../../workflows/names.ts';
import type { Status } from '../results.ts';
import { failingBatches } from '../store/batches.ts';
import { positions, remaining } from '../store/partitions.ts';
import { sourceTotals, totals } from '../store/totals.ts';
import { collectionOf } from './collection.ts';
import type { Context } from './context.ts';
import { inputRanges } from './lag.ts';
import { outageOf } from './outages.ts';
import { missingVectors } from './search.ts';

export async function status(context: Context): Promise<Status> {
  const { db, settings } = context;
  const problems: string[] = [];
  const unlessAway = async <Value>(call: Promise<Value>): Promise<Value | null> => {
    try {
      return await call;
    } catch (error) {
      const outage = outageOf(error);
      if (!outage) throw error;
      problems.push(outage.message);
      return null;
    }
  };
  // The lag is read first: when it is zero, the counts that follow are final.
  const all = await positions(db, await inputRanges(context));
  const stored = await totals(db);
  const vectors = await unlessAway((await collectionOf(context)).count());
  const lag = remaining(all) + all.reduce((sum, { parked }) => sum + parked, 0);
  if (vectors !== null && lag === 0 && vectors !== stored.indexed)
    problems.push(missingVectors(stored.indexed, vectors));
  return {
    ...stored,
    vectors,
    lag,
    sources: (await sourceTotals(db)).map((row) => ({
      ...row,
      newest: row.newest.toISOString(),
      last_success: row.last_success.toISOString(),
    })),
    failing: (await failingBatches(db)).map((batch) => ({
      batch: batchWorkflowId(batch),
      state: batch.state === 'open' ? 'retrying' : 'parked',
      cause: batch.error,
    })),
    problems,
    urls: { dashboard: null, temporal: settings.temporalUi ?? null },
  };
}
