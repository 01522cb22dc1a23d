import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import { cityDay } from '../../domain/records/time.ts';
import { alphaFor, detect } from '../../domain/statistics/detection/index.ts';
import { episodesOf } from '../../domain/statistics/episodes.ts';
import { addDays, dayAt, type Series, seriesOf } from '../../domain/statistics/series.ts';
import type { Context } from '../../platform/context.ts';
import { readYaml } from '../../platform/files/bundled/data-files.ts';
import { VERSION } from '../../platform/package-path.ts';
import { type Transaction, transaction, withSessionLock } from '../../platform/postgres/database.ts';
import { SENSITIVITIES, type Settings } from '../../platform/settings/schema.ts';
import { sharedAnalyzer } from '../analysis/index.ts';
import { saveDayTotals } from '../records/index.ts';
import {
  type Counted,
  collectedDays,
  countSeries,
  deleteSeries,
  getSeries,
  type StoredSeries,
  saveSeries,
  seriesHashes,
  seriesRecordIds,
} from '../series/index.ts';
import { type Found, KIND_NAMES, overlaps, reconcileAlerts } from './alerts.ts';
import { alertsOf, type Finding } from './queries.ts';

/** This limit also stops one record with an absurd date from making every series a century long. */
const HISTORY_DAYS = 3653;
const MAX_EVIDENCE = 1000;

type Sensitivity = (typeof SENSITIVITIES)[number];
type EvaluatedSeries = Omit<StoredSeries, 'hash'>;

/** Recounts every series, runs detection on those that changed, and updates their alerts. */
export function detectRises(
  context: Context,
  today: string = cityDay(new Date()),
): Promise<{ series: number; raised: number }> {
  const { db, settings } = context;
  // Only one run at a time, or an older count could overwrite a newer one.
  return withSessionLock(db, 'detect', async () => {
    const sensitivities = await sensitivitiesOf(context);
    await saveDayTotals(db);
    const all = await countSeries(db, today);
    const collected = await collectedDays(db, today);
    const known = await seriesHashes(db);
    let raised = 0;
    const reconcile = async (tx: Transaction, id: string, found: Found[], changedFrom?: string): Promise<void> => {
      const stored = await alertsOf(tx, 'rise', id);
      const options = { settings, today, stored, changedFrom, isSame: overlaps, isInvalidated: () => true };
      raised += await reconcileAlerts(tx, found, options);
    };
    for (const counted of all) {
      const series = fillMissingDays(counted, collected);
      const sensitivity = sensitivities.get(counted.subject.toLowerCase()) ?? 'normal';
      const hash = createHash('md5')
        .update(JSON.stringify([VERSION, series, settings.detectionMethod, sensitivity]))
        .digest('hex');
      if (known.get(counted.id) === hash) continue;
      const before = known.has(counted.id) ? await getSeries(db, counted.id) : undefined;
      const { evaluated, from } = evaluate(counted, series, settings, sensitivity, before);
      await transaction(db, async (tx) => {
        await saveSeries(tx, { ...evaluated, hash });
        await reconcile(tx, evaluated.id, risesIn(tx, evaluated), dayAt(series, from));
      });
    }
    for (const { id } of all) known.delete(id);
    for (const id of known.keys()) {
      await transaction(db, async (tx) => {
        await deleteSeries(tx, id);
        await reconcile(tx, id, []);
      });
    }
    return { series: all.length, raised };
  });
}

/** Sensitivity levels, keyed by lower-case subject. */
export async function sensitivitiesOf({ db, settings }: Context): Promise<Map<string, Sensitivity>> {
  const shipped = readYaml('sensitivity.yaml', z.record(z.string(), z.enum(SENSITIVITIES)));
  const analyzer = settings.sensitivity && (await sharedAnalyzer()(db));
  const levels = [...Object.entries(shipped), ...Object.entries(settings.sensitivity ?? {})];
  return new Map(levels.map(([name, level]) => [(analyzer?.diseaseNamed(name) ?? name).toLowerCase(), level]));
}

/** Fills the days without a count: zero if anything was collected that day, and missing otherwise. */
function fillMissingDays({ days, collected: from }: Counted, collected: Map<string, string[]>): Series {
  const all = [...new Set([...Object.keys(days), ...(collected.get(from ?? '') ?? [])])].sort();
  const oldest = addDays(all.at(-1) ?? '', -HISTORY_DAYS);
  const counts = new Map(all.filter((day) => day > oldest).map((day) => [day, days[day] ?? 0]));
  return seriesOf(counts, from === null ? undefined : 1);
}

/** Only the citywide series alerts on a single report, because the borough's series would repeat the same alert. */
function alertsOnSingleReport({
  kind,
  borough,
  settings,
}: Pick<EvaluatedSeries, 'kind' | 'borough' | 'settings'>): boolean {
  return settings.sensitivity === 'single' && kind === 'personal' && borough === null;
}

/** Runs detection on a series. The returned `from` is the first step that had to be evaluated again. */
function evaluate(
  { id, kind, subject, borough, label }: Counted,
  series: Series,
  { detectionMethod: method }: Settings,
  sensitivity: Sensitivity,
  before?: StoredSeries,
): { evaluated: EvaluatedSeries; from: number } {
  const alpha = alphaFor(method, sensitivity === 'low' || sensitivity === 'high' ? sensitivity : 'normal');
  const settings = { method, sensitivity, alpha };
  // A day's result depends only on the days up to it, so stored results are valid until the first changed count.
  const comparable =
    before?.start === series.start &&
    before.stepDays === series.stepDays &&
    isDeepStrictEqual(before.settings, settings);
  const from = comparable
    ? Math.max(
        0,
        series.counts.findIndex((count, index) => count !== before.counts[index]),
      )
    : 0;
  const fresh = detect(series, { method, alpha, from });
  const single = alertsOnSingleReport({ kind, borough, settings });
  const alerts = fresh.map(({ count, alert }) => sensitivity !== 'off' && (alert || (single && (count ?? 0) > 0)));
  const evaluated = {
    ...{ id, kind, subject, borough, label, ...series, settings },
    expected: [...(before?.expected.slice(0, from) ?? []), ...fresh.map(({ expected }) => expected)],
    thresholds: [
      ...(before?.thresholds.slice(0, from) ?? []),
      ...fresh.map(({ threshold }) => (single ? 0 : threshold)),
    ],
    alerts: [...(before?.alerts.slice(0, from) ?? []), ...alerts],
  };
  return { evaluated, from };
}

function risesIn(tx: Transaction, series: EvaluatedSeries): Found[] {
  const { id, kind, subject, borough, label, counts, settings } = series;
  const single = alertsOnSingleReport(series);
  const steps = counts.map((count, index) => ({ count, alert: series.alerts[index] ?? false }));
  // Percentages can't be summed, so an alert on a rate reports the value of its last step.
  const isRate = counts.some((count) => count !== null && !Number.isInteger(count));
  return episodesOf(steps, series.stepDays).map(({ first, last }) => {
    const sum = (values: (number | null)[]): number | null => {
      if (isRate) return values[last] ?? null;
      const known = values
        .slice(first, last + 1)
        .filter((value, index) => value !== null && counts[first + index] !== null);
      return known.length > 0 ? Number(known.reduce((a: number, b) => a + (b ?? 0), 0).toFixed(3)) : null;
    };
    const where = kind === 'official' ? '' : ` in ${borough?.replace('Bronx', 'the Bronx') ?? 'the city'}`;
    const finding: Finding = {
      ...{ type: 'rise', series: id, kind, subject, borough },
      title: `${label}: ${single ? '' : 'rise in '}${KIND_NAMES[kind]}${where}`,
      first_day: dayAt(series, first),
      last_day: dayAt(series, last),
      observed: sum(counts) ?? 0,
      expected: sum(series.expected),
      threshold: sum(series.thresholds),
      method: single ? 'single-report' : settings.method,
      settings: { sensitivity: settings.sensitivity, alpha: settings.alpha, step_days: series.stepDays },
      cluster: null,
    };
    const half = series.stepDays >> 1;
    const days: [string, string] = [addDays(finding.first_day, -half), addDays(finding.last_day, half)];
    return { finding, recordIds: () => seriesRecordIds(tx, series, days, MAX_EVIDENCE) };
  });
}
