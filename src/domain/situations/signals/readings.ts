import { dayAt, stepsInWeek } from '../../statistics/series.ts';
import { RunningTotals } from '../../statistics/totals.ts';
import { looksUnfinished } from '../../statistics/trend.ts';
import type { JudgedSeries, Reading } from './signal.ts';

/** Reads a series a week at a time, so that the day of the week doesn't matter. */
export class Readings {
  readonly #totals = new RunningTotals();
  readonly week: number;

  constructor(readonly series: JudgedSeries) {
    for (const [index, count] of series.counts.entries()) if (count !== null) this.#totals.add(index, count);
    this.week = stepsInWeek(series.stepDays);
  }

  /** The mean of the week that ends at a step. */
  meanAt(index: number): number | undefined {
    return this.#totals.rate(index + 1 - this.week, index + 1);
  }

  at(index: number): Reading {
    const { series } = this;
    const value = series.is_rate ? (this.meanAt(index) ?? 0) : this.#totals.cases(index + 1 - this.week, index + 1);
    return {
      day: dayAt(series, index),
      value: Number(value.toPrecision(10)),
      expected: this.#expectedAt(index),
      trend: series.trends[index] ?? null,
      doubling_days: series.doubling_days[index] ?? null,
      level: series.levels[index] ?? null,
    };
  }

  /** The last finished step with a count, up to and including `last`. */
  latest(last: number): Reading | null {
    const index = this.series.counts.findLastIndex((count, at) => at <= last && count !== null);
    const { counts, stepDays, is_rate } = this.series;
    const isPartial = stepDays > 1 && !is_rate && index === counts.length - 1 && looksUnfinished(counts, index, 1, 1);
    return index < 0 ? null : isPartial ? { ...this.at(index - 1), partial: counts[index] ?? 0 } : this.at(index);
  }

  #expectedAt(index: number): number | null {
    const { counts, expected, is_rate } = this.series;
    const steps = expected
      .slice(Math.max(0, index + 1 - this.week), index + 1)
      .filter((_, at, all) => counts[index + 1 - all.length + at] !== null);
    if (steps.length === 0 || steps.includes(null)) return null;
    return steps.reduce((sum: number, each) => sum + (each ?? 0), 0) / (is_rate ? steps.length : 1);
  }

  peak(first: number, last: number): Reading {
    let best = first;
    for (let index = first; index <= last; index++) {
      if (this.series.counts[index] !== null && (this.meanAt(index) ?? 0) > (this.meanAt(best) ?? 0)) best = index;
    }
    return this.at(best);
  }
}
