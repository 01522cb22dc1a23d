import type { SourceCounts } from '../../domain/statistics/detection/across-sources.ts';
import { addDays, type Series, seriesOf } from '../../domain/statistics/series.ts';
import type { Queryable } from '../../platform/postgres/database.ts';
import { type CollectionHistory, collectionHistories, HISTORY_DAYS, stoppedSources } from './collection-history.ts';
import { type CountedSeries, countSeries, type OfficialSeries, officialSeries, type SeriesName } from './counts.ts';
import { withoutImplausible } from './plausibility.ts';

export interface CurrentSeries {
  name: SeriesName;
  series: Series;
  /** Absent for an official series. */
  sources?: SourceCounts[];
}

/** Recounts every series, and builds them one at a time. The warnings say what was left out. */
export async function currentSeries(
  db: Queryable,
  today: string,
): Promise<{ all: Iterable<CurrentSeries>; warnings: string[] }> {
  const counted = await countSeries(db, today);
  // After the counts, so that every day with a count is among the collected ones.
  const histories = await collectionHistories(db, today);
  const official = withoutImplausible(await officialSeries(db, today));
  function* all(): Generator<CurrentSeries> {
    for (const each of counted) {
      const history = histories.get(each.collected);
      if (history) yield fromRecords(each, history);
    }
    for (const each of official.series) yield fromPublished(each);
  }
  return { all: all(), warnings: [...stoppedSources(histories, today), ...official.warnings] };
}

function nameOf({ id, kind, subject, borough, label }: SeriesName): SeriesName {
  return { id, kind, subject, borough, label };
}

/** A day without a count is zero if anything was collected, and missing otherwise. */
function fromRecords(
  counted: CountedSeries,
  { days, collected, sources: coverages }: CollectionHistory,
): CurrentSeries {
  const sources = Object.entries(counted.sources).map(([source, counts]) => ({
    counts: days.map((day) => counts[day] ?? 0),
    coverage: coverages.get(source) ?? [],
  }));
  const counts = collected.map((any, step) =>
    any ? sources.reduce((sum, source) => sum + (source.counts[step] ?? 0), 0) : null,
  );
  return { name: nameOf(counted), series: { start: days[0] ?? '', stepDays: 1, counts }, sources };
}

function fromPublished(official: OfficialSeries): CurrentSeries {
  const days = Object.entries(official.days).sort();
  const oldest = addDays(days.at(-1)?.[0] ?? '', -HISTORY_DAYS);
  return { name: nameOf(official), series: seriesOf(new Map(days.filter(([day]) => day > oldest))) };
}
