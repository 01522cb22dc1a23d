import { type Coverage, coverageOf, type Volume } from '../../domain/statistics/coverage.ts';
import { addDays, daysBetween } from '../../domain/statistics/series.ts';
import type { Queryable } from '../../platform/postgres/database.ts';
import { collectedVolumes, type SourceVolume } from './counts.ts';

/** This limit also stops one record with an absurd date from making every series a century long. */
export const HISTORY_DAYS = 3653;
/** How long a source that has stopped is mentioned in `status`. */
const STOPPED_DAYS = 28;

/** When posts, complaints or a watchlist's records were being collected, and from which sources. */
export interface CollectionHistory {
  /** Consecutive, from the first to the last day with records. */
  days: string[];
  /** Whether any source delivered anything on each day. */
  collected: boolean[];
  sources: Map<string, Coverage[]>;
}

/** Keyed as `SourceVolume.collected`. */
export async function collectionHistories(db: Queryable, until: string): Promise<Map<string, CollectionHistory>> {
  const byKey = new Map<string, SourceVolume[]>();
  for (const row of await collectedVolumes(db, until))
    byKey
      .set(row.collected, byKey.get(row.collected) ?? [])
      .get(row.collected)
      ?.push(row);
  return new Map([...byKey].map(([key, rows]) => [key, historyOf(rows)]));
}

function historyOf(rows: SourceVolume[]): CollectionHistory {
  const sorted = rows.map(({ day }) => day).sort();
  const last = sorted.at(-1) ?? '';
  const oldest = addDays(last, -HISTORY_DAYS);
  const start = sorted.find((day) => day > oldest) ?? last;
  const days = Array.from({ length: daysBetween(start, last) + 1 }, (_, index) => addDays(start, index));
  const collected = days.map(() => false);
  const volumes = new Map<string, (Volume | undefined)[]>();
  for (const row of rows.filter(({ day }) => day >= start)) {
    const own = volumes.get(row.source) ?? days.map((): Volume | undefined => undefined);
    const index = daysBetween(start, row.day);
    own[index] = row;
    collected[index] = true;
    volumes.set(row.source, own);
  }
  return { days, collected, sources: new Map([...volumes].map(([source, own]) => [source, coverageOf(own)])) };
}

/** One line for each source of posts or complaints that has recently stopped while others continue. */
export function stoppedSources(histories: Map<string, CollectionHistory>, today: string): string[] {
  return ['posts', 'complaints'].flatMap((key) => {
    const { days = [], sources = [] } = histories.get(key) ?? {};
    return [...sources].flatMap(([source, coverage]) => {
      const last = coverage.lastIndexOf('full');
      const day = days[last] ?? today;
      // The latest day is unfinished, and some sources are a day late.
      if (days.length - 1 - last < 3 || daysBetween(day, today) > STOPPED_DAYS) return [];
      return `The source ${source} has delivered little or nothing since ${day}. Those days are treated as missing, not as zero.`;
    });
  });
}
