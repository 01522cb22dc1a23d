// Whether a series is growing, from the slope of a log-linear fit to its latest steps.
import { type Series, stepsInWeek } from './series.ts';

export const TRENDS = ['growing', 'steady', 'declining'] as const;
export type Trend = (typeof TRENDS)[number];

export interface Growth {
  /** Null with too little data. */
  trend: Trend | null;
  /** Null unless it is growing. */
  doubling_days: number | null;
}

export const NO_GROWTH: Growth = { trend: null, doubling_days: null };

const WEEK = 7;
/** The steps that are fitted: the first of these lengths that has enough cases. */
const WINDOWS = { daily: [14, 21, 28], irregular: [21, 28, 42], longer: [3, 4] };
const ENOUGH_CASES = { daily: 70, longer: 280 };
const MIN_CASES = 6;
const MIN_DAYS = 10;
const MIN_SAMPLES = 3;
/** Noise is measured over this many known steps. */
const NOISE_STEPS = { daily: 56, longer: 26 };
/** A step this far below the one it is compared with may be unfinished. */
const UNFINISHED = 0.6;
/** The last days must show this share of the fitted change. */
const STILL_MOVING = 0.3;
/** The fastest growth that is fitted, on a log scale, over the whole window. */
const MAX_GROWTH = 12;
/** A trend is a change of at least this factor in a week, or in a longer step, and of so many standard errors. */
const CLEAR = { daily: { factor: 1.1, errors: 2.2 }, longer: { factor: 1.07, errors: 1.5 } };

interface Point {
  /** Steps before the last one, so zero or less. */
  at: number;
  count: number;
}

/** Uses no step after `index`. `unit` is the size of one case. */
export function growthAt({ counts, stepDays }: Series, index: number, unit: number): Growth {
  const isDense = stepDays === 1 && pointsIn(counts, index, 4 * WEEK).length * 2 > Math.min(index + 1, 4 * WEEK);
  // Days are compared only with the same day of the week.
  const period = isDense ? WEEK : 1;
  const noise = Math.max(unit, noiseBefore(counts, index, period));
  const end = looksUnfinished(counts, index, period, unit) ? index - 1 : index;

  const points = windowOf(counts, end, stepDays, isDense, unit);
  if (points.length < (isDense ? MIN_DAYS : MIN_SAMPLES) || casesIn(points) < MIN_CASES * unit) return NO_GROWTH;
  const { slope, score } = fit(points, period);
  const { factor, errors } = CLEAR[stepDays === 1 ? 'daily' : 'longer'];
  const least = Math.log(factor) / stepsInWeek(stepDays);
  const isClear = Math.abs(slope) >= least && score >= errors * Math.sqrt(noise);
  if (!isClear || !isStillMoving(points, period, slope)) return { trend: 'steady', doubling_days: null };
  if (slope < 0) return { trend: 'declining', doubling_days: null };
  return { trend: 'growing', doubling_days: Number(((Math.LN2 / slope) * stepDays).toFixed(1)) };
}

function pointsIn(counts: Series['counts'], end: number, length: number): Point[] {
  const points: Point[] = [];
  for (let at = Math.max(0, end + 1 - length); at <= end; at++) {
    const count = counts[at];
    if (typeof count === 'number') points.push({ at: at - end, count });
  }
  return points;
}

function casesIn(points: Point[]): number {
  return points.reduce((sum, { count }) => sum + count, 0);
}

function windowOf(counts: Series['counts'], end: number, stepDays: number, isDense: boolean, unit: number): Point[] {
  const lengths = WINDOWS[stepDays > 1 ? 'longer' : isDense ? 'daily' : 'irregular'];
  let points: Point[] = [];
  for (const length of lengths) {
    points = pointsIn(counts, end, length);
    if (
      casesIn(points) >= ENOUGH_CASES[stepDays === 1 ? 'daily' : 'longer'] * unit &&
      points.length >= (isDense ? MIN_DAYS : MIN_SAMPLES)
    )
      break;
  }
  return points;
}

/** The variance-to-mean ratio, from differences of square roots that cancel both a trend and the weekly pattern. */
function noiseBefore(counts: Series['counts'], end: number, period: number): number {
  const wanted = NOISE_STEPS[period > 1 ? 'daily' : 'longer'];
  const known = counts.slice(Math.max(0, end + 1 - wanted * (period > 1 ? 1 : WEEK)), end + 1);
  const roots = (period > 1 ? known : known.filter((count) => count !== null).slice(-wanted)).map((count) =>
    Math.sqrt(count ?? Number.NaN),
  );
  const changes = roots.slice(period).map((root, at) => root - (roots[at] ?? Number.NaN));
  const sizes = changes
    .slice(1)
    .map((change, at) => Math.abs(change - (changes[at] ?? Number.NaN)))
    .filter((size) => !Number.isNaN(size));
  // The mean size is used in place of the mean square, so that the start of an outbreak is not taken for noise.
  const size = sizes.reduce((sum, each) => sum + each, 0) / (sizes.length || 1);
  return ((Math.PI / 2) * size ** 2 * (1 + 2 / (sizes.length + 1))) / (period > 1 ? 1 : 1.5);
}

/** Poisson regression on time, with a level for each day of the week if `period` is 7. `score` is in standard errors of Poisson noise. */
function fit(points: Point[], period: number): { slope: number; score: number } {
  const groups = Array.from({ length: period }, (_, day) => points.filter(({ at }) => -at % period === day));
  const observed = points.reduce((sum, { at, count }) => sum + at * count, 0);
  const moments = (slope: number): { mean: number; variance: number } => {
    const total = { mean: 0, variance: 0 };
    for (const group of groups) {
      let [weights, first, second] = [0, 0, 0];
      for (const { at } of group) {
        const weight = Math.exp(slope * at);
        [weights, first, second] = [weights + weight, first + weight * at, second + weight * at * at];
      }
      const cases = casesIn(group);
      if (cases === 0) continue;
      total.mean += (cases * first) / weights;
      total.variance += cases * (second / weights - (first / weights) ** 2);
    }
    return total;
  };
  const limit = MAX_GROWTH / (1 - (points[0]?.at ?? 0));
  let slope = 0;
  for (let turn = 0; turn < 20; turn++) {
    const { mean, variance } = moments(slope);
    const step = variance > 0 ? (observed - mean) / variance : 0;
    slope = Math.max(-limit, Math.min(limit, slope + step));
    if (Math.abs(step) < 1e-6) break;
  }
  // The score test, which holds even if the earlier steps are all zero.
  const flat = moments(0);
  return { slope, score: Math.abs(observed - flat.mean) / Math.sqrt(flat.variance) };
}

/** A spike that has passed is not growth, nor is a new level, and one low step is not a decline. */
function isStillMoving(points: Point[], period: number, slope: number): boolean {
  const pairs = points.flatMap(({ at, count }, index) => {
    const before = period > 1 ? points.find((point) => point.at === at - period) : points[index - 1];
    return before ? [{ now: count, before: before.count }] : [];
  });
  if (period === 1) return pairs.slice(slope > 0 ? -1 : -2).every(({ now, before }) => slope * (now - before) > 0);
  const latest = pairs.slice(-Math.ceil(points.length / 5));
  const [now, before] = (['now', 'before'] as const).map((when) => latest.reduce((sum, pair) => sum + pair[when], 0));
  return Math.log((now ?? 0) / (before ?? 0)) / period / slope >= STILL_MOVING;
}

/** Whether a step is so far below the one that it is compared with that it may be only partly reported. */
export function looksUnfinished(counts: Series['counts'], index: number, period: number, unit: number): boolean {
  const [count, before] = [counts[index] ?? 0, counts[index - period] ?? 0];
  return count < UNFINISHED * before && before - count > 3 * Math.sqrt(before * unit);
}
