// The test for a disease that was absent or rare, where no single day stands out: the cases of the last few weeks,
// against a baseline that ends before them.
import { stepsInYear } from '../series.ts';
import type { RunningTotals } from '../totals.ts';
import { type Limit, Tail } from './limit.ts';

const WINDOW_DAYS = [7, 14, 28];
/** The baseline is the longest of these whose rate is not far above that of its latest days, so a past outbreak drops out. */
const BASELINE_DAYS = [365, 182, 91];
const LATEST_DAYS = 56;
const FALL_DEVIATIONS = 3;
const MIN_BASELINE_STEPS = 5;
/** Above this many cases a day, a disease is not rare. */
const MAX_RATE = 0.5;
/** Each window's share of alpha, and the fewest cases that it needs. The usual share gives a false alert day in three or four years. */
const NEEDED = { usual: { share: 0.13, cases: 2 }, cautious: { share: 0.01, cases: 3 } };
/** Below this many cases a day, whole numbers leave much of that share unused, so it is raised. */
const VERY_RARE = { rate: 0.04, factor: 1.8 };
/** The dispersion stays near 1 until there have been about this many cases. */
const DISPERSION_PRIOR = 10;
/** The time of year is this many days on each side of the same date, in up to five earlier years. */
const SEASON_DAYS = 28;
/** Jeffreys' prior, which keeps the rate above zero when every count has been zero. */
const PRIOR_CASES = 0.5;
const MAX_CASES = 500;

interface Options {
  stepDays: number;
  alpha: number;
  cautious: boolean;
  /** No baseline reaches back before this step. */
  since: number;
  /** The first step of the outbreak in progress, if any. No baseline includes it. */
  outbreak?: number;
}

interface Rate {
  cases: number;
  steps: number;
  /** The variance-to-mean ratio, which is above 1 where cases come several at a time. */
  dispersion: number;
}

/** Undefined if the series is not rare. `squares` totals the squares of the counts. */
export function rareLimit(
  totals: RunningTotals,
  squares: RunningTotals,
  index: number,
  { stepDays, alpha, cautious, since, outbreak = index }: Options,
): Limit | undefined {
  const seasonal = seasonalRate(totals, index, stepDays);
  if (seasonal / stepDays > MAX_RATE) return undefined;
  const needed = NEEDED[cautious ? 'cautious' : 'usual'];
  let limit: Limit | undefined;
  for (const days of WINDOW_DAYS) {
    const start = index + 1 - Math.round(days / stepDays);
    if (days < stepDays) continue;
    const rate = rateBefore(totals, squares, [since, Math.min(start, outbreak)], stepDays);
    if (!rate) continue;
    const perDay = rate.cases / rate.steps / stepDays;
    if (perDay > MAX_RATE) return undefined;
    const exposure = Math.max(1 / rate.steps, seasonal / (rate.cases + PRIOR_CASES));
    const chance = alpha * needed.share * (perDay < VERY_RARE.rate ? VERY_RARE.factor : 1) * Math.sqrt(stepDays);
    const most = mostCases(rate, totals.exposure(start, index) * exposure, exposure, chance);
    const threshold = Math.max(0, Math.max(most, needed.cases - 1) - totals.cases(start, index));
    limit = {
      expected: (rate.cases + PRIOR_CASES) * exposure,
      threshold: Math.min(threshold, limit?.threshold ?? threshold),
    };
  }
  return limit;
}

function rateBefore(
  totals: RunningTotals,
  squares: RunningTotals,
  [since, end]: [number, number],
  stepDays: number,
): Rate | undefined {
  const startOf = (days: number): number => Math.max(since, end - Math.round(days / stepDays));
  const [lateCases, lateSteps] = [totals.cases(startOf(LATEST_DAYS), end), totals.exposure(startOf(LATEST_DAYS), end)];
  const isCurrent = (days: number): boolean => {
    const expected = (totals.rate(startOf(days), end) ?? 0) * lateSteps;
    return Math.sqrt(expected) - Math.sqrt(lateCases + 0.25) < FALL_DEVIATIONS / 2;
  };
  const start = startOf(BASELINE_DAYS.find(isCurrent) ?? LATEST_DAYS);
  const [cases, steps] = [totals.cases(start, end), totals.exposure(start, end)];
  if (steps < MIN_BASELINE_STEPS) return undefined;
  const scatter = squares.cases(start, end) - cases ** 2 / steps;
  return { cases, steps, dispersion: Math.max(1, (scatter + DISPERSION_PRIOR) / (cases + DISPERSION_PRIOR)) };
}

/**
 * The most cases that a window may have. Only a step with a case can alert, so `chance` is the probability that the
 * last step has one and the window has more than that. The exposures are relative to the baseline's.
 */
function mostCases({ cases, dispersion }: Rate, earlier: number, last: number, chance: number): number {
  const size = cases + PRIOR_CASES;
  const window = new Tail(size * (earlier + last), dispersion * (1 + earlier + last));
  const noCase = 1 - new Tail(size * last, dispersion * (1 + last)).next();
  // Given no case in the last step, the rate is a little lower.
  const rest = new Tail((size * earlier) / (1 + last), dispersion * (1 + earlier / (1 + last)));
  let most = 0;
  while (window.next() - noCase * rest.next() > chance && most < MAX_CASES) most++;
  return most;
}

/** The rate around this time of year that at least half of the earlier years, and two of them, have reached. */
function seasonalRate(totals: RunningTotals, index: number, stepDays: number): number {
  const [year, reach] = [stepsInYear(stepDays), Math.ceil(SEASON_DAYS / stepDays)];
  const rates: number[] = [];
  for (let then = index - year; then > 0 && rates.length < 5; then -= year) {
    const rate = totals.rate(then - reach, then + reach + 1);
    if (rate !== undefined) rates.push(rate);
  }
  return rates.sort((a, b) => b - a)[Math.max(1, (rates.length - 1) >> 1)] ?? 0;
}
