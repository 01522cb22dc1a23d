import { lock, type Transaction } from '../../platform/postgres/database.ts';
import { errorMessages } from '../ingest/index.ts';
import { type Outgoing, queueMessages } from '../notifications/index.ts';
import type { Watchlist } from './matching/definition.ts';
import { saveBatchCounts } from './queries/counts.ts';
import type { StoredWatchlist } from './queries/lists.ts';
import { keepChangedMetrics, takeTouchedMetrics } from './queries/metrics.ts';
import { takeUnsentResults, type UnsentResult } from './queries/results.ts';

/**
 * Queues the messages for what the batch changed in each list. A lock serialises commits here, and each reads the
 * latest rows, so the last message for a key is always the current one.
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
  const touched = await takeTouchedMetrics(tx, batchId, id);
  if (!topic) return;
  const messages = touched.map((metric) => ({
    topic,
    key: [list, metric.tag, metric.value, metric.day]
      .map((part) => part.replace(/[%/]/g, encodeURIComponent))
      .join('/'),
    value: JSON.stringify({ list, ...metric }),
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
  const sentimentFields = list.sentiment ? { sentiment, sentiment_probability } : {};
  const fields = JSON.stringify({ id, list: list.name, source, time, text, url, late, ...found, ...sentimentFields });
  // The original is spliced in as text, because parsing it would round ids above 2^53.
  return {
    topic,
    key: id,
    value: `${fields.slice(0, -1)},"original":${result.original?.replace(/[\r\n]+/g, ' ') ?? null}}`,
  };
}
