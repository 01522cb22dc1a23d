import type { Series } from '../series.ts';
import { Baseline, type Prediction } from './baseline.ts';
import { countLimit, type Limit, normalLimit } from './limit.ts';
import { Seasons } from './seasons.ts';

/** After a longer gap the old level is discarded, and only the seasonality is kept. */
const MAX_GAP_DAYS = 90;
const MAX_GAP_STEPS = 4;
/** A count of one or two never raises an alert. */
const MIN_THRESHOLD = 2;
/** With large counts, a rise can be statistically significant and still too small to matter. */
const MIN_RISE = 1.1;
/** The largest value that is treated as one case in a series of rates or percentages. */
const FRACTION_UNIT = 0.01;

/** One limit for each step from `from` onwards. In a single pass, each step is evaluated and then used for training. */
export function seasonalLimits({ counts, stepDays }: Series, alpha: number, from: number): (Limit | undefined)[] {
  const z = normalLimit(alpha);
  const limits: (Limit | undefined)[] = Array(Math.max(0, counts.length - from));
  const seasons = new Seasons(stepDays);
  let baseline = new Baseline(stepDays, seasons);
  let [latest, largest, fractional] = [0, 0, false];
  counts.forEach((count, index) => {
    if (count === null) return;
    if ((index - latest) * stepDays > Math.max(MAX_GAP_DAYS, MAX_GAP_STEPS * stepDays))
      baseline = new Baseline(stepDays, seasons);
    const prediction = baseline.predict(index, fractional ? FRACTION_UNIT * Math.min(1, largest) : 1);
    if (index >= from && baseline.ready) limits[index - from] = limitOf(prediction, baseline.evidence, alpha, z);
    baseline.learn(index, count, prediction);
    latest = index;
    largest = Math.max(largest, count);
    fractional ||= count > 0 && !Number.isInteger(count);
  });
  return limits;
}

function limitOf(
  { expected, dispersion, holiday, unit }: Prediction,
  evidence: number,
  alpha: number,
  z: number,
): Limit {
  const cases = (expected * holiday) / unit;
  const singleStep = countLimit(cases, (dispersion * holiday) / unit, alpha, z);
  const lowered = Math.round(singleStep - evidence * (singleStep - cases));
  return { expected: cases * unit, threshold: Math.max(MIN_THRESHOLD, MIN_RISE * cases, lowered) * unit };
}
