import { cityDay } from '../../domain/records/time.ts';
import { SCAN_SETTINGS, scan } from '../../domain/statistics/clusters/index.ts';
import type { Context } from '../../platform/context.ts';
import { withSessionLock } from '../../platform/postgres/database.ts';
import { sharedSettings } from '../../platform/postgres/shared-settings.ts';
import type { CollectionHistory } from '../series/index.ts';
import { collectionHistories, type PlacedCase, placedCases } from '../series/index.ts';
import { type Found, kindInWords } from './alerts.ts';
import { clusterFinding, isSame, RECURRENCE_DAYS } from './cluster-finding.ts';
import { sensitivitiesOf } from './detect.ts';
import { seriesWithClusters } from './queries.ts';
import { reconcileClusters } from './reconcile-clusters.ts';
import { scanImported } from './scan-imported.ts';

/** A source has collected throughout if it did on this share of the study's days. */
const STEADY_SHARE = 0.85;

/** Scans each subject's located reports and complaints, as of the last day on which any were collected. */
export async function scanClusters(context: Context, today: string = cityDay(new Date())): Promise<{ raised: number }> {
  const { db } = context;
  const ofRecords = await withSessionLock(db, 'scan', async () => {
    const settings = await sharedSettings(context);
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
          const own = clusters.map((cluster) =>
            clusterFinding({ id: `${kind}/${subject}`, kind, subject, label: kindInWords(kind) }, cluster, group),
          );
          found.push(...own.filter(({ finding }) => !found.some((other) => isSame(other.finding, finding))));
        }
        bySeries.set(`${kind}/${subject}`, found);
      }
      for (const [series, found] of bySeries) {
        raised += await reconcileClusters(db, series, found, { settings, today, lastDay });
      }
    }
    return raised;
  });
  return { raised: ofRecords + (await scanImported(context, today)).raised };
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
