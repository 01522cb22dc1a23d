import { cityDay } from '../../src/domain/records/time.ts';
import { checkOnGoodRecord } from '../../src/features/analysis/self-check.ts';
import { batchMessageIds } from '../../src/features/ingest/ledger/batch-messages.ts';
import { runStageOnce } from '../../src/features/ingest/ledger/batches.ts';
import { addWarning } from '../../src/features/notices/notices.ts';
import { lockRecords } from '../../src/features/records/lock-records.ts';
import { stageFailure } from '../../src/features/records/record-failure.ts';
import { type CompiledWatchlist, recordOf, watches } from '../../src/features/watchlists/judges.ts';
import { resolvedLinks } from '../../src/features/watchlists/queries/links.ts';
import {
  type Original,
  originalPages,
  saveWatchResults,
  type WatchOutcome,
  type WatchResult,
} from '../../src/features/watchlists/queries/results.ts';
import type { Transaction } from '../../src/platform/postgres/database.ts';
import type { Dependencies } from '../dependencies.ts';

const DAY_MS = 86_400_000;

/** Runs each watchlist on the current version of the batch's records, relevant or not. */
export function watch({ db, watchlistsOf }: Dependencies, batchId: number): Promise<Record<WatchOutcome, number>> {
  return runStageOnce(db, batchId, 'watch', async (tx) => {
    const counts = { matched: 0, unmatched: 0, errored: 0 };
    const watchers = await watchlistsOf(tx, batchId);
    const ids = await batchMessageIds(tx, batchId);
    // Lock the records before reading them, so that another batch can't evaluate a newer version in between.
    await lockRecords(tx, ids);
    for await (const page of originalPages(tx, ids)) {
      for (const watcher of watchers) {
        const results = await judgeAll(
          tx,
          watcher,
          page.filter((stored) => watches(watcher, stored)),
        );
        for (const { outcome } of results) counts[outcome]++;
        await saveWatchResults(
          tx,
          batchId,
          watcher,
          page.map(({ id }) => id),
          results,
        );
      }
    }
    if (counts.errored > 0) {
      const message = `On ${cityDay(new Date())}, a watchlist failed on some records. "tocsin watchlist stats" counts them as errored.`;
      await addWarning(tx, 'watch', message, 7);
    }
    return counts;
  });
}

async function judgeAll(tx: Transaction, watcher: CompiledWatchlist, page: Original[]): Promise<WatchResult[]> {
  const results = page.map((stored) => judgeOne(watcher, stored));
  if (!watcher.list.links.unshorten) return results;
  const targets = await resolvedLinks(
    tx,
    results.flatMap(({ verdict }) => ('links' in verdict ? verdict.links : [])),
  );
  return page.map((stored) => judgeOne(watcher, stored, (link) => targets.get(link) ?? link));
}

function judgeOne(
  { list, judge }: CompiledWatchlist,
  stored: Original,
  resolve?: (link: string) => string,
): WatchResult {
  const late = +stored.first_seen - +stored.time > list.lateDays * DAY_MS;
  const base = { record_id: stored.id, late, day: cityDay(stored.time) };
  try {
    const record = recordOf(stored);
    const verdict = judge(record, resolve);
    return { ...base, outcome: verdict.matched ? 'matched' : 'unmatched', verdict, score: record.score };
  } catch (error) {
    checkOnGoodRecord(judge);
    return { ...base, outcome: 'errored', verdict: { error: stageFailure('watch', error) }, score: 0 };
  }
}
