// How high a series is, against its past seasons.

import type { Series } from './series.ts';
import { stepsInWeek, stepsInYear } from './series.ts';
import { median, RunningTotals } from './totals.ts';

export const LEVELS = ['low', 'moderate', 'high', 'very_high'] as const;
export type Level = (typeof LEVELS)[number];

const MIN_YEARS = 2;
const MAX_YEARS = 5;
/** A year counts if this share of its weeks is known. */
const MIN_YEAR_SHARE = 0.4;
/** The last half year is left out, so that a season is not compared with itself. */
const CURRENT_SEASON_DAYS = 182;
/** Thresholds are worked out again this often. */
const REVIEW_DAYS = 28;
/**
 * Where each level above `low` starts: a share of the way from an ordinary week to the peak of an ordinary year. The
 * multiple of an ordinary week keeps a series without seasons low, and `very_high` must also be above every past peak.
 */
const STARTS = [
  { share: 0.2, multiple: 1.2, deviations: 2.5, isRecord: false },
  { share: 0.7, multiple: 1.4, deviations: 4, isRecord: false },
  { share: 1.25, multiple: 1.8, deviations: 6, isRecord: true },
];

/** Gives the level of any step, from that step and earlier ones. A day's level is that of the week that it ends. */
export class SeasonLevels {
  readonly #totals = new RunningTotals();
  readonly #thresholds = new Map<number, number[] | undefined>();
  readonly #week: number;

  constructor(readonly series: Series) {
    for (const [index, count] of series.counts.entries()) if (count !== null) this.#totals.add(index, count);
    this.#week = stepsInWeek(series.stepDays);
  }

  /** `unit` is the size of one case. */
  at(index: number, unit: number): Level | null {
    if (index < MIN_YEARS * stepsInYear(this.series.stepDays)) return null;
    const end = index - (index % Math.ceil(REVIEW_DAYS / this.series.stepDays));
    const key = unit === 1 ? end : -end;
    if (!this.#thresholds.has(key)) this.#thresholds.set(key, this.#thresholdsBefore(end, unit === 1));
    const [thresholds, mean] = [this.#thresholds.get(key), this.#weekBefore(index + 1)];
    if (!thresholds || mean === undefined) return null;
    return LEVELS[thresholds.filter((threshold) => mean > threshold).length] ?? null;
  }

  #weekBefore(end: number): number | undefined {
    return this.#totals.rate(end - this.#week, end);
  }

  #thresholdsBefore(now: number, isCount: boolean): number[] | undefined {
    const { stepDays } = this.series;
    const year = stepsInYear(stepDays);
    const end = now - Math.floor(CURRENT_SEASON_DAYS / stepDays);
    const weeks = year / this.#week;
    const years = Array.from({ length: MAX_YEARS }, (_, back) =>
      Array.from({ length: weeks }, (_, week) => this.#weekBefore(end - back * year - week * this.#week)).filter(
        (mean) => mean !== undefined,
      ),
    ).filter(({ length }) => length >= weeks * MIN_YEAR_SHARE);
    if (years.length < MIN_YEARS) return undefined;
    const ordinary = median(years.flat());
    const peaks = years.map((means) => Math.max(...means));
    const peak = median(peaks);
    const deviation = isCount ? Math.sqrt((ordinary + 1 / this.#week) / this.#week) : 0;
    return STARTS.map(({ share, multiple, deviations, isRecord }) =>
      Math.max(
        ordinary + share * (peak - ordinary),
        multiple * ordinary,
        ordinary + deviations * deviation,
        ...(isRecord ? peaks : []),
      ),
    );
  }
}
