import { stageFailure } from '../src/pipeline/failure.ts';
import { parseMessage } from '../src/records/parse.ts';
import { batchMessagePages, dropBatchMessage } from '../src/store/batch-messages.ts';
import { addBatchRecords } from '../src/store/batch-records.ts';
import { runStageOnce } from '../src/store/batches.ts';
import { skipForgotten } from '../src/store/forget.ts';
import { addRejection } from '../src/store/rejections.ts';
import { type ScoredMessage, saveRecords } from '../src/store/save-records.ts';
import type { Dependencies } from './dependencies.ts';

export interface Scored {
  relevant: number;
  irrelevant: number;
  rejected: number;
}

/** Judges each record's relevance, and stores it unless a newer version is there. */
export function score({ db, analyzerIn }: Dependencies, batchId: number): Promise<Scored> {
  return runStageOnce(db, batchId, 'score', async (tx) => {
    await skipForgotten(tx, batchId);
    const analyzer = await analyzerIn(tx);
    const counts: Scored = { relevant: 0, irrelevant: 0, rejected: 0 };
    for await (const page of batchMessagePages(tx, batchId)) {
      const scored: ScoredMessage[] = [];
      for (const message of page) {
        const value = Buffer.from(message.original);
        try {
          const parsed = parseMessage(value, message.topic);
          if (parsed.outcome !== 'record') throw new Error(parsed.reason);
          const score = analyzer.score(parsed.record);
          // The id stays as it was read, even if Tocsin was upgraded between the two stages.
          scored.push({ position: message.position, record: { ...parsed.record, id: message.record_id }, score });
          counts[score.relevant ? 'relevant' : 'irrelevant']++;
        } catch (error) {
          await addRejection(tx, batchId, {
            ...message,
            value,
            origin: message.record_id,
            reason: stageFailure('score', error),
          });
          await dropBatchMessage(tx, batchId, message.position);
          counts.rejected++;
        }
      }
      await saveRecords(tx, batchId, scored);
      await addBatchRecords(
        tx,
        batchId,
        scored.map(({ record }) => record.id),
      );
    }
    return counts;
  });
}
