import { batchWorkflowId } from '../../../workflows/names.ts';
import { UsageError } from '../../domain/errors.ts';
import { inputTopics } from '../../domain/records/topics.ts';
import type { Context } from '../../platform/context.ts';
import { lock, type Queryable, transaction } from '../../platform/postgres/database.ts';
import { addOutputTopics, getBatch, resultTopics, subscribe, subscribedTopics } from '../ingest/index.ts';
import type { Watchlist } from './matching/definition.ts';
import { latestBatchCounts, type WatchCounts, windowCounts } from './queries/counts.ts';
import { currentWatchlists, type StoredWatchlist, saveWatchlist } from './queries/lists.ts';
import { type DailyMetric, dailyMetrics } from './queries/metrics.ts';

/** Adds a watchlist, or replaces the one with the same name, and subscribes to its topics. */
export function addWatchlist(
  context: Context,
  yaml: string,
  list: Watchlist,
): Promise<'added' | 'changed' | 'unchanged'> {
  return transaction(context.db, async (tx) => {
    await lock(tx, 'watch');
    const outputs = Object.values(list.output).filter((topic) => topic !== null);
    const inputs: string[] = [...inputTopics(), ...(context.settings.topics ?? []), ...(await subscribedTopics(tx))];
    const read = outputs.find((topic) => inputs.includes(topic));
    if (read)
      throw new UsageError(`Tocsin reads ${read}, so it can't be an output of ${list.name}. Choose another topic.`);
    const written = (await resultTopics(context, tx)).find((topic) => list.topics?.includes(topic));
    if (written) throw new UsageError(`Tocsin writes its results to ${written}, so ${list.name} can't watch it.`);

    const before = (await currentWatchlists(tx)).find((stored) => stored.list.name === list.name);
    if (before?.yaml === yaml) return 'unchanged';
    await saveWatchlist(tx, yaml, list);
    await subscribe(tx, list.topics ?? []);
    await addOutputTopics(tx, outputs);
    return before ? 'changed' : 'added';
  });
}

export async function watchlistNamed(db: Queryable, name: string): Promise<StoredWatchlist> {
  const all = await currentWatchlists(db);
  const found = all.find(({ list }) => list.name === name);
  if (found) return found;
  const known = all.length > 0 ? `Use one of: ${all.map(({ list }) => list.name).join(', ')}.` : 'None has been added.';
  throw new UsageError(`There is no watchlist "${name}". ${known}`);
}

export interface WatchlistStats extends WatchCounts {
  name: string;
  /** The length of the period, ending now, whose logged messages are counted. */
  window_hours: number;
  batches: (WatchCounts & { batch: string })[];
  metrics: DailyMetric[];
}

/** By default, includes metrics for the two weeks up to the latest day with data. Days are given as YYYY-MM-DD. */
export async function watchlistStats(
  db: Queryable,
  { id, list }: StoredWatchlist,
  { hours = list.windowHours, since, until }: { hours?: number; since?: string; until?: string },
): Promise<WatchlistStats> {
  const batches = [];
  for (const { batch_id, counts } of await latestBatchCounts(db, id, 10)) {
    batches.push({ batch: batchWorkflowId(await getBatch(db, batch_id)), ...counts });
  }
  return {
    name: list.name,
    window_hours: hours,
    ...(await windowCounts(db, id, list.topics, hours)),
    batches,
    metrics: await dailyMetrics(db, id, { since, until, days: 14 }),
  };
}
