import { isDeepStrictEqual } from 'node:util';
import { divisionOf } from '../../domain/city/divisions.ts';
import { quickHash } from '../../domain/hash.ts';
import { detectAcrossSources } from '../../domain/statistics/detection/across-sources.ts';
import { alphaFor, detect, type Method } from '../../domain/statistics/detection/index.ts';
import type { SENSITIVITIES } from '../../platform/settings/schema.ts';
import { loadAtlas } from '../analysis/index.ts';
import type { CurrentSeries, StoredSeries } from '../series/index.ts';

/** Raised whenever the same counts would give other results, so that stored ones are worked out again. */
export const DETECTION_REVISION = 2;

const FEW_DIVISIONS = 5;

export type SensitivityLevel = (typeof SENSITIVITIES)[number];
export type EvaluatedSeries = Omit<StoredSeries, 'hash'>;

/** Only the citywide series alerts on a single report, because a division's series would repeat the same alert. */
export function alertsOnSingleReport(
  series: Pick<EvaluatedSeries, 'kind' | 'borough' | 'neighborhood' | 'settings'>,
): boolean {
  return series.settings.sensitivity === 'single' && series.kind === 'personal' && divisionOf(series) === null;
}

/** However many divisions a city has, together they are allowed the false alerts of a few. */
function divisionShare(): number {
  return Math.min(1, FEW_DIVISIONS / loadAtlas().gazetteer.divisions.length);
}

/** A 32-bit hash of all that is known about each step. */
export function stepHashes({ series, sources = [] }: CurrentSeries, unfinished: boolean): number[] {
  return series.counts.map((total, step) => {
    let text = unfinished && step === series.counts.length - 1 ? `${total} so far` : String(total);
    for (const { counts, coverage } of sources) text += ` ${counts[step]}${coverage[step]?.[0]}`;
    return quickHash(text);
  });
}

/** Runs detection on a series. The returned `from` is the first step that had to be evaluated again. */
export function evaluateSeries(
  { name, series, sources, step, isRate, imported }: CurrentSeries,
  {
    method,
    sensitivity,
    unfinished,
    hashes,
  }: { method: Method; sensitivity: SensitivityLevel; unfinished: boolean; hashes: number[] },
  before?: StoredSeries,
): { evaluated: EvaluatedSeries; from: number } {
  const share = name.kind === 'official' || divisionOf(name) === null ? 1 : divisionShare();
  const alpha = share * alphaFor(method, sensitivity === 'low' || sensitivity === 'high' ? sensitivity : 'normal');
  const settings = { method, sensitivity, alpha, revision: DETECTION_REVISION };
  // A day's result depends only on the days up to it, so stored results are valid until the first changed step.
  const comparable =
    before?.start === series.start &&
    before.stepDays === series.stepDays &&
    isDeepStrictEqual(before.settings, settings);
  const from = comparable
    ? Math.max(
        0,
        hashes.findIndex((hash, step) => hash !== before.step_hashes?.[step]),
      )
    : 0;
  const cautious = name.kind !== 'official' && (name.kind !== 'personal' || divisionOf(name) !== null);
  const options = { method, alpha, from, unfinished, cautious };
  const single = alertsOnSingleReport({ ...name, settings });
  // One official case of such a disease is enough too, unless it is known to be common.
  const isGrave = sensitivity === 'single' && name.kind === 'official' && !isRate;
  const fresh = (sources ? detectAcrossSources(series, sources, options) : detect(series, options)).map(
    (step, index) => {
      if (isGrave && (step.expected ?? 0) < 1) return { ...step, threshold: 0, alert: (step.count ?? 0) > 0 };
      if (!single) return step;
      // One report is enough even while most sources are missing.
      const count = series.counts[from + index] || step.count;
      return { ...step, count, threshold: 0, alert: (count ?? 0) > 0 };
    },
  );
  const kept = <Value>(values: Value[] = []): Value[] => values.slice(0, from);
  const evaluated = {
    ...{ ...name, ...series, settings, step_hashes: hashes },
    ...{ step, is_rate: isRate, data_set: imported?.source ?? null },
    counts: [...kept(before?.counts), ...fresh.map(({ count }) => count)],
    expected: [...kept(before?.expected), ...fresh.map(({ expected }) => expected)],
    thresholds: [...kept(before?.thresholds), ...fresh.map(({ threshold }) => threshold)],
    alerts: [...kept(before?.alerts), ...fresh.map(({ alert }) => alert && sensitivity !== 'off')],
    trends: [...kept(before?.trends), ...fresh.map(({ trend }) => trend)],
    doubling_days: [...kept(before?.doubling_days), ...fresh.map(({ doubling_days }) => doubling_days)],
    levels: [...kept(before?.levels), ...fresh.map(({ level }) => level)],
  };
  return { evaluated, from };
}
