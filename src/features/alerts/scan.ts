import { cityDay } from '../../domain/records/time.ts';
import { type Cluster, SCAN_SETTINGS, scan } from '../../domain/statistics/clusters/index.ts';
import { distanceKm } from '../../domain/statistics/clusters/places.ts';
import type { Context } from '../../platform/context.ts';
import { transaction, withSessionLock } from '../../platform/postgres/database.ts';
import { collectedDays, type PlacedCase, placedCases } from '../series/index.ts';
import { type Found, KIND_NAMES, overlaps, reconcileAlerts } from './alerts.ts';
import { sensitivitiesOf } from './detect.ts';
import { type Alert, alertsOf, type Finding, seriesWithClusters } from './queries.ts';

/** How rare a cluster must be to raise an alert: chance would produce one like it once in this many days. */
const RECURRENCE_DAYS = { low: 1000, normal: 365, single: 365, high: 100, off: Infinity };

/** Scans each subject's located reports and complaints, as of the last day on which any were collected. */
export function scanClusters(context: Context, today: string = cityDay(new Date())): Promise<{ raised: number }> {
  const { db, settings } = context;
  return withSessionLock(db, 'scan', async () => {
    const sensitivities = await sensitivitiesOf(context);
    const collected = await collectedDays(db, today);
    let raised = 0;
    for (const kind of ['personal', 'complaints'] as const) {
      const lastDay = collected.get(kind === 'personal' ? 'posts' : kind)?.at(-1);
      if (!lastDay) continue;
      const bySeries = new Map<string, Found[]>((await seriesWithClusters(db, kind, lastDay)).map((id) => [id, []]));
      for (const { subject, cases } of await placedCases(db, kind, lastDay, SCAN_SETTINGS.studyDays)) {
        const needed = RECURRENCE_DAYS[sensitivities.get(subject.toLowerCase()) ?? 'normal'];
        const clusters = (await scan(cases, lastDay)).filter(({ recurrenceDays }) => recurrenceDays >= needed);
        bySeries.set(
          `${kind}/${subject}`,
          clusters.map((cluster) => clusterFinding(kind, subject, cluster, cases)),
        );
      }
      for (const [series, found] of bySeries) {
        raised += await transaction(db, async (tx) => {
          const stored = await alertsOf(tx, 'cluster', series);
          // A cluster from an earlier day's scan that is not found again has ended. It was not wrong, so it stays.
          const isInvalidated = ({ last_day }: Alert): boolean => last_day >= lastDay;
          return reconcileAlerts(tx, found, { settings, today, stored, isSame, isInvalidated });
        });
      }
    }
    return { raised };
  });
}

function isSame(alert: Alert, finding: Finding): boolean {
  const [a, b] = [alert.cluster, finding.cluster];
  if (!a || !b || !overlaps(alert, finding)) return false;
  return distanceKm(a, b) <= a.radius_km + b.radius_km + 0.1;
}

function mostCommonFirst(names: (string | null)[]): string[] {
  const counts = new Map<string, number>();
  for (const name of names) if (name) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].sort(([a, m], [b, n]) => n - m || a.localeCompare(b)).map(([name]) => name);
}

function clusterFinding(
  kind: 'personal' | 'complaints',
  subject: string,
  cluster: Cluster,
  cases: PlacedCase[],
): Found {
  const { latitude, longitude, radiusKm, p, recurrenceDays, ids } = cluster;
  const inside = new Set(ids);
  const own = cases.filter(({ id }) => inside.has(id));
  const neighborhoods = mostCommonFirst(own.map(({ neighborhood }) => neighborhood));
  const borough = mostCommonFirst(own.map((each) => each.borough))[0] ?? null;
  const { studyDays, maxDays, maxRadiusKm, replications, seed } = SCAN_SETTINGS;
  const finding: Finding = {
    ...{ type: 'cluster', series: `${kind}/${subject}`, kind, subject, borough },
    title: `${subject}: cluster of ${KIND_NAMES[kind]} around ${neighborhoods[0] ?? borough}`,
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
