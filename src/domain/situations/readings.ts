import { dayAt, stepsInWeek } from '../statistics/series.ts';
import { RunningTotals } from '../statistics/totals.ts';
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
      trend: series.trends[index] ?? null,
      doubling_days: series.doubling_days[index] ?? null,
      level: series.levels[index] ?? null,
    };
  }

  /** The last step with a count, up to and including `last`. */
  latest(last: number): Reading | null {
    const index = this.series.counts.findLastIndex((count, at) => at <= last && count !== null);
    return index < 0 ? null : this.at(index);
  }

  peak(first: number, last: number): Reading {
    let best = first;
    for (let index = first; index <= last; index++) {
      if (this.series.counts[index] !== null && (this.meanAt(index) ?? 0) > (this.meanAt(best) ?? 0)) best = index;
    }
    return this.at(best);
  }
}
