import { createHash } from 'node:crypto';
import { cityDay } from '../../domain/records/time.ts';
import { dayAt, isUnfinished } from '../../domain/statistics/series.ts';
import type { Context } from '../../platform/context.ts';
import { VERSION } from '../../platform/package-path.ts';
import type { Queryable } from '../../platform/postgres/database.ts';
import { type Transaction, transaction, withSessionLock } from '../../platform/postgres/database.ts';
import type { SharedSettings } from '../../platform/postgres/shared-settings.ts';
import { sharedSettings } from '../../platform/postgres/shared-settings.ts';
import { defaultSensitivities, sharedAnalyzer } from '../analysis/index.ts';
import { replaceNotices } from '../notices/index.ts';
import { saveDayTotals } from '../records/index.ts';
import { currentSeries, deleteSeries, getSeries, saveSeries, seriesHashes } from '../series/index.ts';
import type { ReconcileOptions } from './alerts.ts';
import { type Found, overlaps, reconcileAlerts } from './alerts.ts';
import type { SensitivityLevel } from './evaluate.ts';
import { DETECTION_REVISION, evaluateSeries, stepHashes } from './evaluate.ts';
import { alertsOf } from './queries.ts';
import { risesIn } from './rises.ts';
import { differsOnlyByRules, lastDayUnderOlderRules } from './upgrade.ts';

/** Recounts every series, runs detection on those that changed, and updates their alerts. */
export function detectRises(
  context: Context,
  today: string = cityDay(new Date()),
): Promise<{ series: number; raised: number }> {
  const { db, report } = context;
  // Only one run at a time, or an older count could overwrite a newer one.
  return withSessionLock(db, 'detect', async () => {
    const settings = await sharedSettings(context);
    const sensitivities = await sensitivitiesOf(db, settings);
    await saveDayTotals(db);
    const { all, warnings } = await currentSeries(db, today);
    const unseen = await seriesHashes(db);
    const totals = { series: 0, raised: 0 };
    const reconcile = async (
      tx: Transaction,
      id: string,
      found: Found[],
      more: Partial<ReconcileOptions> = {},
    ): Promise<void> => {
      const stored = await alertsOf(tx, 'rise', id);
      const options = { settings, today, stored, isSame: overlaps, isInvalidated: () => true, ...more };
      totals.raised += await reconcileAlerts(tx, found, options);
    };
    for (const current of all) {
      const { name, series } = current;
      const sensitivity = sensitivities.get(name.subject.toLowerCase()) ?? 'normal';
      const unfinished = isUnfinished(series, today);
      const input = {
        method: settings.detectionMethod,
        sensitivity,
        unfinished,
        hashes: stepHashes(current, unfinished),
      };
      const hash = createHash('md5')
        .update(JSON.stringify([VERSION, DETECTION_REVISION, name, series, current.isRate, input]))
        .digest('hex');
      const storedHash = unseen.get(name.id);
      unseen.delete(name.id);
      totals.series++;
      if (storedHash === hash) continue;
      const before = storedHash ? await getSeries(db, name.id) : undefined;
      const { evaluated, from } = evaluateSeries(current, input, before);
      await transaction(db, async (tx) => {
        await saveSeries(tx, { ...evaluated, hash });
        await reconcile(tx, name.id, risesIn(tx, evaluated, current.imported?.idPrefix), {
          changedFrom: dayAt(series, from),
          knownUntil: lastDayUnderOlderRules(before),
          isOutdated: (alert) => differsOnlyByRules(alert, evaluated),
        });
      });
    }
    for (const id of unseen.keys()) {
      await transaction(db, async (tx) => {
        await deleteSeries(tx, id);
        await reconcile(tx, id, []);
      });
    }
    for (const warning of await replaceNotices(db, 'series', 'warning', warnings)) report(warning);
    return totals;
  });
}

/** Sensitivity levels, keyed by lower-case subject. */
export async function sensitivitiesOf(
  db: Queryable,
  { sensitivity }: SharedSettings,
): Promise<Map<string, SensitivityLevel>> {
  const analyzer = sensitivity && (await sharedAnalyzer()(db));
  const levels = [...Object.entries(defaultSensitivities()), ...Object.entries(sensitivity ?? {})];
  return new Map(levels.map(([name, level]) => [(analyzer?.diseaseNamed(name) ?? name).toLowerCase(), level]));
}
