import type { Changes } from '../../src/domain/analysis/correction.ts';
import { parseMessage } from '../../src/domain/records/parse.ts';
import type { SourceRecord } from '../../src/domain/records/record.ts';
import type { Analyzer } from '../../src/features/analysis/analyzer.ts';
import { checkOnGoodRecord } from '../../src/features/analysis/self-check.ts';
import { correctionsOf } from '../../src/features/corrections/queries.ts';
import { skipForgotten } from '../../src/features/forgetting/erase.ts';
import {
  type BatchMessage,
  batchMessagePages,
  dropBatchMessage,
} from '../../src/features/ingest/ledger/batch-messages.ts';
import { addBatchRecords } from '../../src/features/ingest/ledger/batch-records.ts';
import { runStageOnce } from '../../src/features/ingest/ledger/batches.ts';
import { takeParsed } from '../../src/features/ingest/ledger/parsed-batches.ts';
import { type ScoredMessage, saveRecords } from '../../src/features/ingest/save-records.ts';
import { stageFailure } from '../../src/features/records/record-failure.ts';
import { addRejection } from '../../src/features/records/rejections.ts';
import type { Dependencies } from '../dependencies.ts';

export interface Scored {
  relevant: number;
  irrelevant: number;
  rejected: number;
  /** How many records may be in Chroma or need adding to it. If zero, the stages up to `load` have no work. */
  indexable: number;
}

/** Scores each record's relevance, and stores the record unless a newer version is already stored. */
export function score({ db, analyzerIn }: Dependencies, batchId: number): Promise<Scored> {
  return runStageOnce(db, batchId, 'score', async (tx) => {
    await skipForgotten(tx, batchId);
    const analyzer = await analyzerIn(tx);
    const counts: Scored = { relevant: 0, irrelevant: 0, rejected: 0, indexable: 0 };
    for await (const page of batchMessagePages(tx, batchId, takeParsed(db, batchId))) {
      const corrections = await correctionsOf(
        tx,
        page.map(({ record_id }) => record_id),
      );
      const { scored, failed } = scorePage(analyzer, page, corrections);
      for (const { message, error } of failed) {
        const [value, reason] = [Buffer.from(message.original), stageFailure('score', error)];
        await addRejection(tx, batchId, { ...message, value, origin: message.record_id, reason });
        await dropBatchMessage(tx, batchId, message.position);
        counts.rejected++;
      }
      for (const { findings } of scored) counts[findings.relevant ? 'relevant' : 'irrelevant']++;
      counts.indexable += await addBatchRecords(tx, batchId, await saveRecords(tx, batchId, scored));
    }
    return counts;
  });
}

/** A page that fails is scored again one message at a time, to find the messages that are at fault. */
function scorePage(
  analyzer: Analyzer,
  page: BatchMessage[],
  corrections: ReadonlyMap<string, Changes>,
): { scored: ScoredMessage[]; failed: { message: BatchMessage; error: unknown }[] } {
  try {
    const read = analyzer.readAll(page.map(recordOf), corrections);
    return { scored: read.map((each, index) => ({ ...each, message: page[index] as BatchMessage })), failed: [] };
  } catch (error) {
    checkOnGoodRecord((record) => analyzer.readAll([record]));
    if (page.length === 1) return { scored: [], failed: page.map((message) => ({ message, error })) };
    const each = page.map((message) => scorePage(analyzer, [message], corrections));
    return { scored: each.flatMap(({ scored }) => scored), failed: each.flatMap(({ failed }) => failed) };
  }
}

function recordOf({ record, record_id, original, topic }: BatchMessage): SourceRecord {
  if (record) return record;
  const parsed = parseMessage(Buffer.from(original), topic);
  if (parsed.outcome !== 'record') throw new Error(parsed.reason);
  return Object.assign(parsed.record, { id: record_id });
}
