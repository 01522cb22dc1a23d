import { cityDay } from '../../domain/records/time.ts';
import { eachCase, MAX_CASES, SCAN_SETTINGS, scan } from '../../domain/statistics/clusters/index.ts';
import type { Context } from '../../platform/context.ts';
import { withSessionLock } from '../../platform/postgres/database.ts';
import { sharedSettings } from '../../platform/postgres/shared-settings.ts';
import { replaceNotices } from '../notices/index.ts';
import { importedCases } from '../series/index.ts';
import type { Found } from './alerts.ts';
import { clusterFinding, RECURRENCE_DAYS } from './cluster-finding.ts';
import { sensitivitiesOf } from './detect.ts';
import { seriesWithClusters } from './queries.ts';
import { reconcileClusters } from './reconcile-clusters.ts';

/** Scans the placed cases of each imported data set, as of its own last date. */
export function scanImported(context: Context, today: string = cityDay(new Date())): Promise<{ raised: number }> {
  const { db, report } = context;
  return withSessionLock(db, 'scan', async () => {
    const settings = await sharedSettings(context);
    const sensitivities = await sensitivitiesOf(db, settings);
    // The clusters of a data set that has been removed are all withdrawn.
    const results = new Map(
      (await seriesWithClusters(db, 'official', '1900-01-01')).map((id) => [id, { lastDay: '', found: [] as Found[] }]),
    );
    const warnings: string[] = [];
    for (const { source, subject, lastDay, cases } of await importedCases(db, today, SCAN_SETTINGS.studyDays)) {
      const name = {
        id: `official/${source}/${subject}`,
        kind: 'official',
        subject,
        label: `cases in ${source}`,
      } as const;
      const each = eachCase(cases);
      if (!each)
        warnings.push(
          `${source} is not scanned for clusters of ${subject}: it has over ${MAX_CASES.toLocaleString('en-US')} recent cases.`,
        );
      const needed = RECURRENCE_DAYS[sensitivities.get(subject.toLowerCase()) ?? 'normal'];
      const clusters = (await scan(each ?? [], lastDay)).filter(({ recurrenceDays }) => recurrenceDays >= needed);
      results.set(name.id, { lastDay, found: clusters.map((cluster) => clusterFinding(name, cluster, cases)) });
    }
    let raised = 0;
    for (const [series, { lastDay, found }] of results) {
      raised += await reconcileClusters(db, series, found, { settings, today, lastDay });
    }
    for (const warning of await replaceNotices(db, 'scan', 'warning', warnings)) report(warning);
    return { raised };
  });
}
