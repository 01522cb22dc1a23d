import { cityDay } from '../../domain/records/time.ts';
import { type Cluster, SCAN_SETTINGS, scan } from '../../domain/statistics/clusters/index.ts';
import { distanceKm } from '../../domain/statistics/clusters/places.ts';
import type { Context } from '../../platform/context.ts';
import { transaction, withSessionLock } from '../../platform/postgres/database.ts';
import type { CollectionHistory } from '../series/index.ts';
import { collectionHistories, type PlacedCase, placedCases } from '../series/index.ts';
import { type Found, KIND_NAMES, overlaps, reconcileAlerts } from './alerts.ts';
import { sensitivitiesOf } from './detect.ts';
import { type Alert, alertsOf, type Finding, seriesWithClusters } from './queries.ts';
import { alertingSettings } from './settings.ts';

/** How rare a cluster must be to raise an alert: chance would produce one like it once in this many days. */
const RECURRENCE_DAYS = { low: 1000, normal: 365, single: 365, high: 100, off: Infinity };

/** A source has collected throughout if it did on this share of the study's days. */
const STEADY_SHARE = 0.85;

/** Scans each subject's located reports and complaints, as of the last day on which any were collected. */
export function scanClusters(context: Context, today: string = cityDay(new Date())): Promise<{ raised: number }> {
  const { db } = context;
  return withSessionLock(db, 'scan', async () => {
    const settings = await alertingSettings(context);
    const sensitivities = await sensitivitiesOf(db, settings);
    const histories = await collectionHistories(db, today);
    let raised = 0;
    for (const kind of ['personal', 'complaints'] as const) {
      const history = histories.get(kind === 'personal' ? 'posts' : kind);
      const lastDay = history?.days.at(-1);
      if (!history || !lastDay) continue;
      const bySeries = new Map<string, Found[]>((await seriesWithClusters(db, kind, lastDay)).map((id) => [id, []]));
      for (const { subject, cases } of await placedCases(db, kind, lastDay, SCAN_SETTINGS.studyDays)) {
        const needed = RECURRENCE_DAYS[sensitivities.get(subject.toLowerCase()) ?? 'normal'];
        const found: Found[] = [];
        for (const group of byCoverage(cases, history)) {
          const clusters = (await scan(group, lastDay)).filter(({ recurrenceDays }) => recurrenceDays >= needed);
          const own = clusters.map((cluster) => clusterFinding(kind, subject, cluster, group));
          found.push(...own.filter(({ finding }) => !found.some((other) => isSame(other.finding, finding))));
        }
        bySeries.set(`${kind}/${subject}`, found);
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

/**
 * Sources differ in where their cases are, so one that starts or returns during the study would look like a cluster
 * beside the others. Such a source is scanned by itself. The sources that collected throughout come first, together.
 */
function byCoverage(cases: PlacedCase[], { collected, sources }: CollectionHistory): PlacedCase[][] {
  const study = collected.flatMap((any, step) =>
    any && step >= collected.length - SCAN_SETTINGS.studyDays ? [step] : [],
  );
  const isSteady = (source: string): boolean =>
    study.filter((step) => sources.get(source)?.[step] === 'full').length >= STEADY_SHARE * study.length;
  const names = [...new Set(cases.map(({ source }) => source))].sort();
  const groups = [names.filter(isSteady), ...names.filter((name) => !isSteady(name)).map((name) => [name])];
  return groups.filter(({ length }) => length > 0).map((group) => cases.filter(({ source }) => group.includes(source)));
}

function isSame(alert: Finding, finding: Finding): boolean {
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
