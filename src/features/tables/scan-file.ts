import { TocsinError } from '../../domain/errors.ts';
import { type Case, eachCase, MAX_CASES, type ScanSettings, scan } from '../../domain/statistics/clusters/index.ts';
import { distanceKm, type Point } from '../../domain/statistics/clusters/places.ts';
import { daysBetween } from '../../domain/statistics/series.ts';
import type { RowPlace, Table } from '../../domain/tables/table.ts';
import { counted } from '../../domain/tables/wording.ts';
import { cannotRead } from '../../platform/files/failure.ts';
import { openCaseFile, readCoordinates } from '../../platform/files/tables/satscan.ts';
import type { Analyzer } from '../analysis/index.ts';
import { type ReadTableOptions, readTable } from './read-table.ts';

export interface ScanFileOptions extends ReadTableOptions, Pick<ScanSettings, 'studyDays' | 'maxDays' | 'maxRadiusKm'> {
  /** The path of a file of coordinates. */
  places?: string;
  asOf?: string;
}

export interface FileCluster extends Point {
  subject: string;
  /** Every known place in the circle, nearest to its centre first. */
  places: string[];
  radius_km: number;
  first_day: string;
  last_day: string;
  observed: number;
  expected: number;
  statistic: number;
  p: number;
}

/** With more known places than this, they are addresses, and only those with a case in the study period are centres. */
const MAX_CENTRES = 3000;

type Known = Point & { id: string };

/** Scans each subject's cases, and returns all the clusters, best first. */
export async function scanFile(
  path: string,
  analyzer: Analyzer,
  options: ScanFileOptions,
): Promise<{ clusters: FileCluster[]; cases: number; lastDay: string }> {
  const { studyDays, maxDays, maxRadiusKm, report } = options;
  const coordinates = options.places === undefined ? undefined : await readCoordinates(options.places);
  const table = await readCases(path, coordinates, options);
  const pointOf = ({ id, zip, latitude, longitude }: RowPlace): Known | undefined => {
    if (latitude !== undefined && longitude !== undefined)
      return { id: zip ?? `${latitude},${longitude}`, latitude, longitude };
    const point =
      id === undefined ? analyzer.locate({ text: '', hints: { zip }, observation: null }) : coordinates?.get(id);
    return point?.latitude == null || point.longitude === null
      ? undefined
      : { id: id ?? zip ?? '', latitude: point.latitude, longitude: point.longitude };
  };
  const points = new Map(table.places.map((place) => [place, pointOf(place)]));
  const known = coordinates
    ? [...coordinates].map(([id, point]) => ({ id, ...point }))
    : [...points.values()].flatMap((point) => point ?? []);
  const mapped = table.series.filter(({ casesOn }) => casesOn);
  if (known.length === 0 || mapped.length === 0)
    throw cannotRead(
      path,
      'it has no counts or cases with coordinates or a postal code of the city. Add those columns, or give the coordinates of its places with --places.',
    );

  const lastDay =
    options.asOf ??
    mapped
      .map(({ points }) => [...points.keys()].at(-1) ?? '')
      .sort()
      .at(-1) ??
    '';
  const bySubject = new Map<string, (Case & { count: number })[]>();
  let [placed, unplaced] = [0, 0];
  for (const { subject, points: days, casesOn } of mapped) {
    const cases = bySubject.get(subject) ?? [];
    bySubject.set(subject, cases);
    for (const day of [...days.keys()].filter((each) => each <= lastDay && daysBetween(each, lastDay) < studyDays)) {
      for (const [place, count] of casesOn?.(day) ?? []) {
        const point = points.get(place);
        if (point) cases.push({ ...point, day, count });
        if (point) placed += count;
        else unplaced += count;
      }
    }
  }
  if (unplaced > 0)
    report(`${counted(unplaced, 'case')} in the study period left out, for having no place with known coordinates.`);
  if (placed === 0)
    throw new TocsinError(
      `No placed case is in the ${counted(studyDays, 'day')} up to ${lastDay}. Check --as-of and --study-days.`,
    );

  const clusters: FileCluster[] = [];
  const centres = known.length <= MAX_CENTRES ? known : [];
  for (const [subject, counts] of bySubject) {
    const cases = eachCase(counts);
    if (!cases)
      throw new TocsinError(`The study period has over ${counted(MAX_CASES, 'case')}. Shorten it with --study-days.`);
    for (const cluster of await scan(cases, lastDay, { studyDays, maxDays, maxRadiusKm, centres, exhaustive: true })) {
      const { latitude, longitude, radiusKm, observed, expected, statistic, p } = cluster;
      const inside = (centres.length > 0 ? centres : counts)
        .map((place) => ({ id: place.id, km: distanceKm(cluster, place) }))
        .filter(({ km }) => km <= radiusKm + 1e-6);
      const places = [...new Set(inside.sort((a, b) => a.km - b.km).map(({ id }) => id))];
      clusters.push({
        subject,
        places,
        latitude,
        longitude,
        radius_km: radiusKm,
        first_day: cluster.firstDay,
        last_day: lastDay,
        observed,
        expected,
        statistic,
        p,
      });
    }
  }
  return { clusters: clusters.sort((a, b) => a.p - b.p || b.statistic - a.statistic), cases: placed, lastDay };
}

function readCases(
  path: string,
  coordinates: Map<string, Point> | undefined,
  options: ScanFileOptions,
): Promise<Table> {
  const reading = {
    ...options,
    plain: true,
    by: options.by ?? ['none'],
    placeIds: coordinates && new Set(coordinates.keys()),
  };
  if (!/\.cas(\.txt|\.gz)?$/i.test(path)) return readTable({ path }, reading);
  return readTable({ path }, { ...reading, isList: true, countColumns: ['count'] }, openCaseFile(path));
}
