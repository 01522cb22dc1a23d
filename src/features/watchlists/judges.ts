import { parseMessage } from '../../domain/records/parse.ts';
import type { SourceRecord } from '../../domain/records/record.ts';
import type { Queryable } from '../../platform/postgres/database.ts';
import { loadOrdinaryWords } from '../analysis/index.ts';
import { compileWatchlist, type Judge } from './matching/judge.ts';
import { getWatchlistVersion, pinnedVersions, type StoredWatchlist } from './queries/lists.ts';
import type { Original } from './queries/results.ts';

export interface CompiledWatchlist extends StoredWatchlist {
  judge: Judge;
}

/**
 * Returns a function that loads the watchlist versions pinned to a batch. Each list's last used version stays compiled.
 */
export function pinnedWatchlists(): (db: Queryable, batchId: number) => Promise<CompiledWatchlist[]> {
  const compiled = new Map<number, CompiledWatchlist>();
  return async (db, batchId) => {
    const watchers: CompiledWatchlist[] = [];
    for (const version of await pinnedVersions(db, batchId)) {
      let watcher = [...compiled.values()].find((known) => known.version === version);
      if (!watcher) {
        const stored = await getWatchlistVersion(db, version);
        watcher = { ...stored, judge: compileWatchlist(stored.list, loadOrdinaryWords()) };
        compiled.set(stored.id, watcher);
      }
      watchers.push(watcher);
    }
    return watchers;
  };
}

export function watches({ list }: StoredWatchlist, { topic }: { topic: string }): boolean {
  return list.topics?.includes(topic) ?? true;
}

export function recordOf({ original, topic }: Original): SourceRecord {
  const parsed = parseMessage(Buffer.from(original), topic);
  if (parsed.outcome !== 'record') throw new Error(parsed.reason);
  return parsed.record;
}
