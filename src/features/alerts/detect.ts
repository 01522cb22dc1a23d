import { createHash } from 'node:crypto';
import { cityDay } from '../../domain/records/time.ts';
import { episodesOf } from '../../domain/statistics/episodes.ts';
import { addDays, dayAt, STEP_DAYS } from '../../domain/statistics/series.ts';
import type { Context } from '../../platform/context.ts';
import { VERSION } from '../../platform/package-path.ts';
import type { Queryable } from '../../platform/postgres/database.ts';
import { type Transaction, transaction, withSessionLock } from '../../platform/postgres/database.ts';
import type { SharedSettings } from '../../platform/postgres/shared-settings.ts';
import { sharedSettings } from '../../platform/postgres/shared-settings.ts';
import { defaultSensitivities, sharedAnalyzer } from '../analysis/index.ts';
import { replaceNotices } from '../notices/index.ts';
import { saveDayTotals } from '../records/index.ts';
import {
  currentSeries,
  deleteSeries,
  getSeries,
  importedRecordIds,
  saveSeries,
  seriesHashes,
  seriesRecordIds,
} from '../series/index.ts';
import { type Found, KIND_NAMES, overlaps, reconcileAlerts } from './alerts.ts';
import type { EvaluatedSeries, SensitivityLevel } from './evaluate.ts';
import { alertsOnSingleReport, evaluateSeries, stepHashes } from './evaluate.ts';
import { alertsOf, type Finding } from './queries.ts';

const MAX_EVIDENCE = 1000;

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
    const reconcile = async (tx: Transaction, id: string, found: Found[], changedFrom?: string): Promise<void> => {
      const stored = await alertsOf(tx, 'rise', id);
      const options = { settings, today, stored, changedFrom, isSame: overlaps, isInvalidated: () => true };
      totals.raised += await reconcileAlerts(tx, found, options);
    };
    for (const current of all) {
      const { name, series } = current;
      const sensitivity = sensitivities.get(name.subject.toLowerCase()) ?? 'normal';
      const input = { method: settings.detectionMethod, sensitivity, hashes: stepHashes(current) };
      const hash = createHash('md5')
        .update(JSON.stringify([VERSION, name, series, current.isRate, input]))
        .digest('hex');
      const storedHash = unseen.get(name.id);
      unseen.delete(name.id);
      totals.series++;
      if (storedHash === hash) continue;
      const { evaluated, from } = evaluateSeries(current, input, storedHash ? await getSeries(db, name.id) : undefined);
      await transaction(db, async (tx) => {
        await saveSeries(tx, { ...evaluated, hash });
        await reconcile(tx, name.id, risesIn(tx, evaluated, current.imported?.idPrefix), dayAt(series, from));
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

function risesIn(tx: Transaction, series: EvaluatedSeries, idPrefix?: string): Found[] {
  const { id, kind, subject, borough, label, counts, settings } = series;
  const single = alertsOnSingleReport(series);
  const steps = counts.map((count, index) => ({ count, alert: series.alerts[index] ?? false }));
  // Percentages can't be summed, so an alert on a rate reports the value of its last step.
  return episodesOf(steps, series.stepDays).map(({ first, last }) => {
    const sum = (values: (number | null)[]): number | null => {
      if (series.is_rate) return values[last] ?? null;
      const known = values
        .slice(first, last + 1)
        .filter((value, index) => value !== null && counts[first + index] !== null);
      return known.length > 0 ? Number(known.reduce((a: number, b) => a + (b ?? 0), 0).toFixed(3)) : null;
    };
    const where = kind === 'official' ? '' : ` in ${borough?.replace('Bronx', 'the Bronx') ?? 'the city'}`;
    const finding: Finding = {
      ...{ type: 'rise', series: id, kind, subject, borough },
      title: series.data_set ? `${label}: rise` : `${label}: ${single ? '' : 'rise in '}${KIND_NAMES[kind]}${where}`,
      first_day: dayAt(series, first),
      last_day: dayAt(series, last),
      observed: sum(counts) ?? 0,
      expected: sum(series.expected),
      threshold: sum(series.thresholds),
      method: single ? 'single-report' : settings.method,
      settings: {
        sensitivity: settings.sensitivity,
        alpha: settings.alpha,
        step_days: series.stepDays,
        ...(series.is_rate && { rate: true }),
      },
      cluster: null,
    };
    // A week's value may be dated a few days off its step, and a month's on any of its days.
    const half = series.stepDays >> 1;
    const days: [string, string] =
      series.stepDays > STEP_DAYS.fortnight
        ? [finding.first_day, addDays(dayAt(series, last + 1), -1)]
        : [addDays(finding.first_day, -half), addDays(finding.last_day, half)];
    const recordIds = (): Promise<string[]> =>
      idPrefix ? importedRecordIds(tx, idPrefix, days, MAX_EVIDENCE) : seriesRecordIds(tx, series, days, MAX_EVIDENCE);
    return { finding, recordIds };
  });
}
