import { hashOf } from '../../domain/records/ids.ts';
import type { SourceCounts } from '../../domain/statistics/detection/across-sources.ts';
import type { Step } from '../../domain/statistics/series.ts';
import { addDays, periodStart, type Series, seriesOf, stepOf } from '../../domain/statistics/series.ts';
import { isRateName } from '../../domain/tables/columns/vocabulary.ts';
import { weeklyReportingFrom, weeklySums } from '../../domain/tables/series/checks.ts';
import type { Points } from '../../domain/tables/table.ts';
import type { Database, Queryable } from '../../platform/postgres/database.ts';
import { type CollectionHistory, collectionHistories, HISTORY_DAYS, stoppedSources } from './collection-history.ts';
import { type CountedSeries, countedSeries, type OfficialSeries, officialSeries, type SeriesName } from './counts.ts';
import type { ImportedSeries } from './imported.ts';
import { importedSeries } from './imported.ts';
import { withoutImplausible } from './plausibility.ts';
import { countDigests, saveCounts } from './recount.ts';

export interface CurrentSeries {
  name: SeriesName;
  series: Series;
  /** Absent for an official series. */
  sources?: SourceCounts[];
  step: Step;
  /** Its values can't be added up. */
  isRate: boolean;
  imported?: Pick<ImportedSeries, 'source' | 'idPrefix'>;
}

/** One series of posts, complaints or a watchlist, or all the official series of one source. */
export interface SeriesGroup {
  name: string;
  /** Changes whenever its series may have. */
  digest: string;
  /** The series are built one at a time. The warnings say what was left out. */
  load(): Promise<{ all: Iterable<CurrentSeries>; warnings: string[] }>;
}

/** Recounts what has changed. No series is read until its group is loaded. */
export async function seriesGroups(
  db: Database,
  today: string,
): Promise<{ groups: SeriesGroup[]; warnings: string[] }> {
  await saveCounts(db);
  const counts = await countDigests(db);
  // After the counts, so that every day with a count is among the collected ones.
  const histories = await collectionHistories(db, today);
  const historyDigests = new Map(
    [...histories].map(([key, { days, collected, sources }]) => [
      key,
      hashOf([days[0], collected, [...sources].sort()]),
    ]),
  );
  const groups = counts.flatMap(({ name, kind, subject, list, digest }): SeriesGroup[] => {
    if (kind === 'official') return [{ name, digest, load: () => officialGroup(db, subject, today) }];
    const key = kind === 'watchlist' ? `watchlist/${list}` : kind === 'complaints' ? kind : 'posts';
    const history = histories.get(key);
    if (!history || kind === 'events' || kind === 'watched') return [];
    const load: SeriesGroup['load'] = async () => ({
      all: (await countedSeries(db, name, today)).map((counted) => fromRecords(counted, history)),
      warnings: [],
    });
    return [{ name, digest: `${digest}/${historyDigests.get(key)}`, load }];
  });
  return { groups, warnings: stoppedSources(histories, today) };
}

async function officialGroup(db: Queryable, source: string, today: string): ReturnType<SeriesGroup['load']> {
  const official = withoutImplausible(await officialSeries(db, source, today));
  const imported = await importedSeries(db, source, today);
  function* all(): Generator<CurrentSeries> {
    for (const each of official.series) yield fromPublished(each);
    for (const each of imported) yield fromImported(each);
  }
  return { all: all(), warnings: official.warnings };
}

function nameOf({ id, kind, subject, borough, neighborhood, label }: SeriesName): SeriesName {
  return { id, kind, subject, borough, neighborhood, label };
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
  return {
    name: nameOf(counted),
    series: { start: days[0] ?? '', stepDays: 1, counts },
    sources,
    step: 'day',
    isRate: false,
  };
}

function fromPublished(official: OfficialSeries): CurrentSeries {
  const days = Object.entries(official.days).sort();
  const oldest = addDays(days.at(-1)?.[0] ?? '', -HISTORY_DAYS);
  // A negative count is a correction to earlier ones.
  const published: Points = new Map(
    days.filter(([day]) => day > oldest).map(([day, value]) => [day, value < 0 ? null : value]),
  );
  const isRate =
    isRateName(`${official.metric} ${official.unit}`) || days.some(([, value]) => !Number.isInteger(value));
  const weekEnd = isRate ? undefined : weeklyReportingFrom(published);
  const points = weekEnd ? weeklySums(published, weekEnd) : published;
  const step = stepOf([...points.keys()]);
  return { name: nameOf(official), series: onGrid(points, step), step, isRate };
}

function fromImported(imported: ImportedSeries): CurrentSeries {
  const { days, step, rate, source, idPrefix } = imported;
  return {
    name: nameOf(imported),
    series: onGrid(new Map(Object.entries(days)), step),
    step,
    isRate: rate,
    imported: { source, idPrefix },
  };
}

/** A month, quarter or year is stored by its first day. */
function onGrid(points: Points, step: Step): Series {
  const series = seriesOf(points, step);
  return { ...series, start: periodStart(series.start, step) };
}
