import { TocsinError } from '../../src/domain/errors.ts';
import { inPages } from '../../src/domain/pages.ts';
import { type Parsed, parseMessage } from '../../src/domain/records/parse.ts';
import { getBackfill, readStoredOriginals, type Selection } from '../../src/features/backfill/queries.ts';
import { addDeletions } from '../../src/features/forgetting/erase.ts';
import { addRemovals } from '../../src/features/forgetting/removals.ts';
import { logNamed } from '../../src/features/ingest/follow.ts';
import { addBatchMessages, type BatchMessage } from '../../src/features/ingest/ledger/batch-messages.ts';
import { type Batch, getBatch, runStageOnce } from '../../src/features/ingest/ledger/batches.ts';
import { keepParsed, ParsedBatch } from '../../src/features/ingest/ledger/parsed-batches.ts';
import { addGap, type Gap } from '../../src/features/ingest/ledger/partitions.ts';
import { takeRejectedMessages } from '../../src/features/ingest/ledger/rejected-batches.ts';
import { addRejection } from '../../src/features/records/rejections.ts';
import { pinWatchlists } from '../../src/features/watchlists/queries/lists.ts';
import type { Message } from '../../src/platform/log/log.ts';
import type { Transaction } from '../../src/platform/postgres/database.ts';
import type { Dependencies } from '../dependencies.ts';

export interface Read {
  read: number;
  skipped: number;
  rejected: number;
  /** How many of the skipped messages are delete events. */
  deletions: number;
  /** How many messages were rejected for each reason, if any were. */
  reasons?: Record<string, number>;
}

/**
 * Copies the batch's records from the log, or from stored records for a backfill. After this stage the batch needs only
 * Postgres, not the log.
 */
export async function read(dependencies: Dependencies, batchId: number): Promise<Read & { watchlists: number }> {
  const known = new ParsedBatch();
  const result = await runStageOnce(dependencies.db, batchId, 'read', async (tx) => {
    const batch = await getBatch(tx, batchId);
    const watchlists = await pinWatchlists(tx, batchId);
    if (batch.partitionId === null && batch.backfill === null)
      return { ...(await storeMessages(tx, batch, takeRejectedMessages(tx, batchId))), watchlists };
    if (batch.partitionId === null)
      return { read: await readStoredOriginals(tx, batchId), skipped: 0, rejected: 0, deletions: 0, watchlists };
    const gaps: Pick<Gap, 'start' | 'end' | 'reason'>[] = [];
    const log = logNamed(dependencies, batch.log);
    if (batch.retired) gaps.push({ ...batch, reason: 'topic replaced' });
    else if (!log) throw new TocsinError('This batch is in Kafka. Start the workers with --kafka-servers.');
    const messages = batch.retired
      ? []
      : log?.read(batch, (start, end) => gaps.push({ start, end, reason: 'retention' }));
    const counts = await storeMessages(tx, batch, messages ?? [], known);
    for (const gap of gaps) await addGap(tx, batch.partitionId, gap);
    return { ...counts, watchlists };
  });
  keepParsed(dependencies.db, batchId, known);
  return result;
}

async function storeMessages(
  tx: Transaction,
  batch: Batch,
  messages: AsyncIterable<Message> | Message[],
  known?: ParsedBatch,
): Promise<Read> {
  const selection = batch.backfill === null ? undefined : (await getBackfill(tx, batch.backfill))?.selection;
  const counts: Read = { read: 0, skipped: 0, rejected: 0, deletions: 0 };
  for await (const page of inPages(messages, ({ value }) => value?.length ?? 0)) {
    const records: BatchMessage[] = [];
    const deleted: string[] = [];
    for (const { topic, partition, offset, time, origin, value } of page) {
      const parsed = parseMessage(value, topic);
      if (selection && !isSelected(selection, parsed, time)) continue;
      const position = counts.read++;
      if (parsed.outcome === 'record') {
        const { record, original } = parsed;
        const message = { position, record_id: record.id, topic, partition, offset, logged_at: time, original };
        records.push(message);
        // An exported row is stored without its wrapper, and may then be read differently.
        if (!value?.includes('original_data')) known?.add(message, record);
        continue;
      }
      counts[parsed.outcome]++;
      if (parsed.deletes) deleted.push(parsed.deletes);
      if (parsed.removes) {
        await addRemovals(tx, batch.id, parsed.removes, time);
        counts.deletions++;
      }
      if (parsed.outcome === 'rejected')
        counts.reasons = { ...counts.reasons, [parsed.reason]: (counts.reasons?.[parsed.reason] ?? 0) + 1 };
      if (value && parsed.outcome === 'rejected')
        await addRejection(tx, batch.id, { topic, partition, offset, logged_at: time, origin, value, ...parsed });
    }
    await addBatchMessages(tx, batch.id, records);
    if (deleted.length > 0) await addDeletions(tx, batch.id, deleted);
    counts.deletions += deleted.length;
  }
  return counts;
}

function isSelected({ sources, since, before }: Selection, parsed: Parsed, logged: Date): boolean {
  // Delete events are always selected, so that a backfill can't bring back a deleted post.
  if (parsed.outcome !== 'record' && (parsed.deletes || parsed.removes)) return true;
  const record = parsed.outcome === 'record' ? parsed.record : undefined;
  const time = (record?.time ?? logged).toISOString();
  return (!sources || sources.includes(record?.source ?? '')) && time >= (since ?? time) && (!before || time < before);
}
