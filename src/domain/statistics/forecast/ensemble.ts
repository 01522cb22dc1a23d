import { type Series, STEP_DAYS, stepsInYear } from '../series.ts';
import EPIDEMIC from './epidemic-prior.json' with { type: 'json' };
import { observedCounts } from './history.ts';
import type { Levels } from './inputs.ts';
import { type Quantiles, quantilesOf, type Tails } from './quantiles.ts';
import { type Outlook, type Prior, Regressions } from './regressions.ts';
import { interpolated, type Scale, scaleFor } from './scale.ts';

const WEEK = 7;
/** The weekly pattern and the noise of single days are taken from this many weeks. */
const RECENT_WEEKS = 8;
/** A weekday's factor stays near 1 until it has had about this many cases. */
const PRIOR_CASES = 20;
/** Further ahead than this many periods, the level is held and only the interval grows. */
const MAX_PERIODS = 52;
/** The quantiles of past errors, in mean absolute errors. They lie between those of a normal and a Laplace distribution. */
const ERRORS: Tails = [0.77, 1.6, 2.2, 2.8];
/** A wave overshoots its forecast by more than it falls short, so the lower quantiles are this much nearer. */
const LOWER_TAIL = 0.87;

/** Each weekday's share of its week, lately. The weekday of index 0 comes first. */
function weekdayFactors(counts: Series['counts']): number[] {
  const totals = Array.from({ length: WEEK }, () => ({ cases: 0, usual: 0 }));
  for (let at = counts.length - 1; at >= Math.max(0, counts.length - RECENT_WEEKS * WEEK); at--) {
    const start = Math.max(0, Math.min(at - 3, counts.length - WEEK));
    const week = counts.slice(start, start + WEEK).filter((count) => count !== null);
    const [total, count] = [totals[at % WEEK], counts[at]];
    if (!total || typeof count !== 'number' || week.length < 4) continue;
    total.cases += count;
    total.usual += week.reduce((sum, each) => sum + each) / week.length;
  }
  const prior = counts.every((count) => count === null || Number.isInteger(count)) ? PRIOR_CASES : 0;
  return totals.map(({ cases, usual }) => (usual > 0 && cases > 0 ? (cases + prior) / (usual + prior) : 1));
}

/** The mean of the week that ends on each day, from the seventh on, with the weekly pattern filling in missing days. */
function weeklyMeans(counts: Series['counts'], factors: readonly number[]): (number | null)[] {
  return counts.slice(WEEK - 1).map((_, start) => {
    let [cases, days] = [0, 0];
    for (let at = start; at < start + WEEK; at++) {
      cases += counts[at] ?? 0;
      days += counts[at] === null ? 0 : (factors[at % WEEK] ?? 1);
    }
    return days > 0 ? cases / days : null;
  });
}

/** The mean distance of a day from the level of its week. */
function dailyNoise(counts: Series['counts'], { values }: Levels, factors: readonly number[], scale: Scale): number {
  const distances = counts.flatMap((count, at) => {
    const level = values[Math.min(at - 3, values.length - 1)];
    const isRecent = at >= counts.length - RECENT_WEEKS * WEEK;
    if (count === null || level === undefined || !isRecent) return [];
    return Math.abs(scale.to(count) - scale.to(scale.from(level) * (factors[at % WEEK] ?? 1)));
  });
  // A day is part of the week that it is compared with, which hides some of its noise.
  return (1.1 * distances.reduce((sum, distance) => sum + distance, 0)) / (distances.length || 1);
}

/**
 * The quantiles of each step after the series' last. The series must have `stepsNeeded` counts. The default prior is
 * written by scripts/fit-forecast-prior.ts.
 */
export function ensembleForecast(series: Series, aheadSteps: number, prior: Prior = EPIDEMIC): Quantiles[] {
  const first = series.counts.findIndex((count) => count !== null);
  const counts = series.counts.slice(first, series.counts.findLastIndex((count) => count !== null) + 1);
  const missingAtEnd = series.counts.length - first - counts.length;
  const isDaily = series.stepDays === STEP_DAYS.day;
  const period = isDaily ? WEEK : 1;
  const observed = observedCounts(series);
  const scale = scaleFor(observed, period);
  const factors = isDaily && observed.every((count) => count >= 0) ? weekdayFactors(counts) : [];
  const levels: Levels = {
    values: interpolated(
      (isDaily ? weeklyMeans(counts, factors) : counts).map((value) => (value === null ? null : scale.to(value))),
    ),
    period,
    year: stepsInYear(series.stepDays),
    isWeekly: series.stepDays <= STEP_DAYS.fortnight,
  };
  const noise = isDaily ? dailyNoise(counts, levels, factors, scale) : 0;

  const regressions = new Regressions(levels, prior);
  const outlooks: Outlook[] = [{ level: levels.values.at(-1) ?? 0, error: 0 }];
  function outlookAt(periods: number): Outlook {
    const fitted = Math.min(periods, MAX_PERIODS);
    outlooks[fitted] ??= regressions.outlook(fitted);
    return { level: outlooks[fitted].level, error: outlooks[fitted].error * Math.sqrt(periods / fitted || 1) };
  }

  return Array.from({ length: aheadSteps }, (_, index) => {
    const step = missingAtEnd + index + 1;
    // A week's level is that of its middle day, and the days between two middles lie on the line between them.
    const periods = isDaily ? (step + 3) / WEEK : step;
    const [before, after, share] = [outlookAt(Math.floor(periods)), outlookAt(Math.ceil(periods)), periods % 1];
    const level = scale.from(before.level + share * (after.level - before.level));
    const middle = scale.to(level * (factors[(counts.length - 1 + step) % WEEK] ?? 1));
    const error = Math.hypot(before.error + share * (after.error - before.error), noise);
    return quantilesOf(ERRORS, (units) =>
      scale.from(middle + units * (units < 0 && regressions.hasWaves ? LOWER_TAIL : 1) * error),
    );
  });
}
