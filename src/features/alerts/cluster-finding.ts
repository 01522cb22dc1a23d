import { divisionFields, divisionOf } from '../../domain/city/divisions.ts';
import type { Cluster } from '../../domain/statistics/clusters/index.ts';
import { SCAN_SETTINGS } from '../../domain/statistics/clusters/index.ts';
import { distanceKm } from '../../domain/statistics/clusters/places.ts';
import type { PlacedCase, SeriesName } from '../series/index.ts';
import type { Found } from './alerts.ts';
import { overlaps } from './alerts.ts';
import type { Finding } from './queries.ts';

function mostCommonFirst(names: (string | null)[]): string[] {
  const counts = new Map<string, number>();
  for (const name of names) if (name) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].sort(([a, m], [b, n]) => n - m || a.localeCompare(b)).map(([name]) => name);
}

export function clusterFinding(
  { id: series, kind, subject, label }: Omit<SeriesName, 'borough' | 'neighborhood'>,
  cluster: Cluster,
  cases: PlacedCase[],
): Found {
  const { latitude, longitude, radiusKm, p, recurrenceDays, ids } = cluster;
  const inside = new Set(ids);
  // An imported value has cases in several places.
  const own = cases.filter((each) => inside.has(each.id) && distanceKm(cluster, each) <= radiusKm + 1e-6);
  const neighborhoods = mostCommonFirst(own.map(({ neighborhood }) => neighborhood));
  const division = mostCommonFirst(own.map(divisionOf))[0] ?? null;
  const { studyDays, maxDays, maxRadiusKm, replications, seed } = SCAN_SETTINGS;
  const finding: Finding = {
    ...{ type: 'cluster', series, kind, subject, ...divisionFields(division) },
    title: `${subject}: cluster of ${label} around ${neighborhoods[0] ?? division}`,
    first_day: cluster.firstDay,
    last_day: cluster.lastDay,
    observed: cluster.observed,
    expected: Number(cluster.expected.toFixed(3)),
    threshold: null,
    method: 'space-time-permutation',
    settings: { study_days: studyDays, max_days: maxDays, max_radius_km: maxRadiusKm, replications, seed },
    cluster: { latitude, longitude, radius_km: radiusKm, neighborhoods, p, recurrence_days: recurrenceDays },
  };
  return { finding, recordIds: async () => ids };
}

export function isSame(alert: Finding, finding: Finding): boolean {
  const [a, b] = [alert.cluster, finding.cluster];
  if (!a || !b || !overlaps(alert, finding)) return false;
  return distanceKm(a, b) <= a.radius_km + b.radius_km + 0.1;
}

/** How rare a cluster must be to raise an alert: chance would produce one like it once in this many days. */
export const RECURRENCE_DAYS = { low: 1000, normal: 365, single: 365, high: 100, off: Infinity };
