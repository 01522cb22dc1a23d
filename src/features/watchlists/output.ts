import { lock, type Transaction } from '../../platform/postgres/database.ts';
import { errorMessages } from '../ingest/index.ts';
import { type Outgoing, queueMessages } from '../notifications/index.ts';
import type { Watchlist } from './matching/definition.ts';
import { saveBatchCounts } from './queries/counts.ts';
import type { StoredWatchlist } from './queries/lists.ts';
import { keepChangedMetrics, takeTouchedMetrics } from './queries/metrics.ts';
import { takeUnsentResults, type UnsentResult } from './queries/results.ts';

/**
 * Queues what the batch changed for each list. Commits take turns here and read the rows as they are then, so the
 * last message under a key is always the current one.
 */
export async function queueWatchOutput(tx: Transaction, batchId: number, lists: StoredWatchlist[]): Promise<void> {
  if (lists.length === 0) return;
  await lock(tx, 'watch');
  for (const { id, list } of lists) {
    const { matched, unmatched, errors, metrics } = list.output;
    const topicFor = { matched, unmatched, errored: errors };
    const wanted = Object.entries(topicFor).flatMap(([outcome, topic]) => (topic ? [outcome] : []));
    const results = await takeUnsentResults(tx, batchId, id, wanted);
    await queueMessages(
      tx,
      results.map((result) => resultMessage(list, result, topicFor[result.outcome] ?? '')),
    );
    if (errors) await queueMessages(tx, await errorMessages(tx, batchId, errors, list.topics));
    await saveBatchCounts(tx, batchId, id, list.topics);
    await queueMetrics(tx, batchId, id, list.name, metrics);
  }
}

async function queueMetrics(
  tx: Transaction,
  batchId: number,
  id: number,
  list: string,
  topic: string | null,
): Promise<void> {
  const figures = await takeTouchedMetrics(tx, batchId, id);
  if (!topic) return;
  const messages = figures.map((figure) => ({
    topic,
    key: [list, figure.tag, figure.value, figure.day]
      .map((part) => part.replace(/[%/]/g, encodeURIComponent))
      .join('/'),
    value: JSON.stringify({ list, ...figure }),
  }));
  await queueMessages(tx, await keepChangedMetrics(tx, id, messages));
}

function resultMessage(list: Watchlist, result: UnsentResult, topic: string): Outgoing {
  const { record_id: id, source, time, text, url, late, verdict, sentiment, sentiment_probability } = result;
  const found =
    'error' in verdict
      ? { matched: false, reason: verdict.error }
      : {
          matched: verdict.matched,
          reason: verdict.reason,
          terms: verdict.terms,
          tags: [...new Set(verdict.terms.map(({ tag }) => tag))],
          values: [...new Set(verdict.terms.map(({ value }) => value))],
          match_count: verdict.count,
          links: verdict.links.map((link) => link.slice(0, 4000)),
          domains: verdict.domains,
        };
  const mood = list.sentiment ? { sentiment, sentiment_probability } : {};
  const fields = JSON.stringify({ id, list: list.name, source, time, text, url, late, ...found, ...mood });
  // Spliced in as text: parsing it would round ids past 2^53.
  return {
    topic,
    key: id,
    value: `${fields.slice(0, -1)},"original":${result.original?.replace(/[\r\n]+/g, ' ') ?? null}}`,
  };
}
