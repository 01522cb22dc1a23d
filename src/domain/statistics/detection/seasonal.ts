import type { Series } from '../series.ts';
import { Baseline, type Prediction } from './baseline.ts';
import { countLimit, type Limit, normalLimit } from './limit.ts';
import { Seasons } from './seasons.ts';

/** After a longer gap the old level says nothing, and only the seasons are kept. */
const LONGEST_GAP_DAYS = 90;
/** One or two cases are never an outbreak by their number alone. */
const LEAST_THRESHOLD = 2;
/** Among large counts, a rise can be beyond chance and still too small to matter. */
const LEAST_RISE = 1.1;
/** What stands for one case in a series of rates or percentages, at most. */
const FRACTION_UNIT = 0.01;

/** One limit for each step from `from` on. The model is learned in one pass, each step after it is judged. */
export function seasonalLimits({ counts, stepDays }: Series, alpha: number, from: number): (Limit | undefined)[] {
  const z = normalLimit(alpha);
  const limits: (Limit | undefined)[] = Array(Math.max(0, counts.length - from));
  const seasons = new Seasons(stepDays);
  let baseline = new Baseline(stepDays, seasons);
  let [latest, largest, fractional] = [0, 0, false];
  counts.forEach((count, index) => {
    if (count === null) return;
    if ((index - latest) * stepDays > LONGEST_GAP_DAYS) baseline = new Baseline(stepDays, seasons);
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
  const alone = countLimit(cases, (dispersion * holiday) / unit, alpha, z);
  const lowered = Math.round(alone - evidence * (alone - cases));
  return { expected: cases * unit, threshold: Math.max(LEAST_THRESHOLD, LEAST_RISE * cases, lowered) * unit };
}
