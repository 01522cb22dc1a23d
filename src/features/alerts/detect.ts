import { createHash } from 'node:crypto';
import { currentCity } from '../../domain/city/current.ts';
import { cityDay } from '../../domain/records/time.ts';
import { dayAt, isUnfinished } from '../../domain/statistics/series.ts';
import type { Context } from '../../platform/context.ts';
import { VERSION } from '../../platform/package-path.ts';
import type { Database, Queryable } from '../../platform/postgres/database.ts';
import { type Transaction, transaction, withSessionLock } from '../../platform/postgres/database.ts';
import type { SharedSettings } from '../../platform/postgres/shared-settings.ts';
import { sharedSettings } from '../../platform/postgres/shared-settings.ts';
import { defaultSensitivities, sharedAnalyzer } from '../analysis/index.ts';
import { replaceNotices } from '../notices/index.ts';
import type { CurrentSeries } from '../series/index.ts';
import { deleteSeries, getSeries, saveSeries, seriesGroups, seriesHashes } from '../series/index.ts';
import type { ReconcileOptions } from './alerts.ts';
import { type Found, overlaps, reconcileAlerts } from './alerts.ts';
import type { Detected } from './detected.ts';
import { detectedGroups, saveDetected } from './detected.ts';
import type { SensitivityLevel } from './evaluate.ts';
import { DETECTION_REVISION, evaluateSeries, stepHashes } from './evaluate.ts';
import { alertsOf } from './queries.ts';
import { risesIn } from './rises.ts';
import { differsOnlyByRules, lastDayUnderOlderRules } from './upgrade.ts';

interface Run {
  db: Database;
  settings: SharedSettings;
  sensitivities: Map<string, SensitivityLevel>;
  today: string;
  raised: number;
}

/** Recounts what has changed, runs detection on those series, and updates their alerts. */
export function detectRises(
  context: Context,
  today: string = cityDay(new Date()),
): Promise<{ series: number; raised: number }> {
  const { db, report } = context;
  // Only one run at a time, or an older count could overwrite a newer one.
  return withSessionLock(db, 'detect', async () => {
    const settings = await sharedSettings(context);
    const run: Run = { db, settings, sensitivities: await sensitivitiesOf(db, settings), today, raised: 0 };
    const rules = md5([
      VERSION,
      DETECTION_REVISION,
      today,
      settings.detectionMethod,
      [...run.sensitivities],
      currentCity().custom?.hash,
    ]);
    const { groups, warnings } = await seriesGroups(db, today);
    const [unseen, known] = [await seriesHashes(db), await detectedGroups(db)];
    const fresh: Detected[] = [];
    let series = 0;
    for (const group of groups) {
      const basis = md5([rules, group.digest]);
      let detected = known.get(group.name);
      // A run that died may have stored some of the series from other counts.
      if (detected?.basis !== basis || Object.entries(detected.series).some(([id, hash]) => unseen.get(id) !== hash)) {
        const loaded = await group.load();
        detected = { name: group.name, basis, series: {}, warnings: loaded.warnings };
        for (const current of loaded.all)
          detected.series[current.name.id] = await detectSeries(run, current, unseen.get(current.name.id));
        fresh.push(detected);
      }
      for (const id of Object.keys(detected.series)) unseen.delete(id);
      series += Object.keys(detected.series).length;
      warnings.push(...detected.warnings);
    }
    for (const id of unseen.keys()) {
      await transaction(db, async (tx) => {
        await deleteSeries(tx, id);
        await reconcile(run, tx, id, []);
      });
    }
    await saveDetected(
      db,
      fresh,
      groups.map(({ name }) => name),
    );
    for (const warning of await replaceNotices(db, 'series', 'warning', warnings)) report(warning);
    return { series, raised: run.raised };
  });
}

function md5(value: unknown): string {
  return createHash('md5').update(JSON.stringify(value)).digest('hex');
}

/** Evaluates and stores a series, unless it is as it was stored. Returns its hash. */
async function detectSeries(run: Run, current: CurrentSeries, storedHash: string | undefined): Promise<string> {
  const { name, series } = current;
  const sensitivity = run.sensitivities.get(name.subject.toLowerCase()) ?? 'normal';
  const unfinished = isUnfinished(series, run.today);
  const input = {
    method: run.settings.detectionMethod,
    sensitivity,
    unfinished,
    hashes: stepHashes(current, unfinished),
  };
  const hash = md5([VERSION, DETECTION_REVISION, name, series, current.isRate, input]);
  if (storedHash === hash) return hash;
  const before = storedHash ? await getSeries(run.db, name.id) : undefined;
  const { evaluated, from } = evaluateSeries(current, input, before);
  await transaction(run.db, async (tx) => {
    await saveSeries(tx, { ...evaluated, hash });
    await reconcile(run, tx, name.id, risesIn(tx, evaluated, current.imported?.idPrefix), {
      changedFrom: dayAt(series, from),
      knownUntil: lastDayUnderOlderRules(before),
      isOutdated: (alert) => differsOnlyByRules(alert, evaluated),
    });
  });
  return hash;
}

async function reconcile(
  run: Run,
  tx: Transaction,
  id: string,
  found: Found[],
  more: Partial<ReconcileOptions> = {},
): Promise<void> {
  const { settings, today } = run;
  const stored = await alertsOf(tx, 'rise', id);
  run.raised += await reconcileAlerts(tx, found, {
    settings,
    today,
    stored,
    isSame: overlaps,
    isInvalidated: () => true,
    ...more,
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
