import { stepsInWeek } from '../series.ts';
import type { RunningTotals } from '../totals.ts';
import type { Prediction } from './baseline.ts';

/** An outbreak ends after this long, and at least two steps, without an alert. */
const QUIET_DAYS = 14;
/** A level that has not grown for this long, and at least three steps, is the new normal. */
const PLATEAU_DAYS = 42;
/** A week must exceed the last record by this factor, and by more than chance, to count as growth. */
const GROWTH = 1.2;
/** A week below this share of the peak, by more than chance, is a fall. */
const FALL = 0.7;

/** A rise in progress, with the baseline as it was before it. A "week" is one step if steps are longer than a day. */
export class Outbreak {
  readonly #week: number;
  #lastAlert: number;
  #lastGrowth: number;
  /** The highest weekly mean so far, and what it was at the last growth. */
  #peak = 0;
  #record = 0;

  constructor(
    readonly start: number,
    readonly before: Prediction,
    readonly stepDays: number,
    readonly totals: RunningTotals,
  ) {
    this.#week = stepsInWeek(stepDays);
    [this.#lastAlert, this.#lastGrowth] = [start, start];
  }

  /** What would be expected of a step had there been no outbreak. */
  predict(now: Prediction): Prediction {
    const { expected, dispersion, weekday, season } = this.before;
    const seasonal = Math.max(1, now.season / season);
    return { ...now, expected: ((expected * now.weekday) / weekday) * seasonal, dispersion };
  }

  /** The count below which this step would make its week a fall from the peak. */
  fallingBelow(index: number): number {
    const start = index + 1 - this.#week;
    const cases = this.#peak * (this.totals.exposure(start, index) + 1);
    return FALL * cases - 2 * Math.sqrt(cases * this.before.unit) - this.totals.cases(start, index);
  }

  /** Takes in a step that is already in the totals. Returns why the outbreak has ended, if it has. */
  learn(index: number, count: number, alert: boolean): 'falling' | 'level' | 'quiet' | undefined {
    const isFalling = count < this.fallingBelow(index);
    const mean = this.totals.rate(index + 1 - this.#week, index + 1) ?? 0;
    this.#peak = Math.max(this.#peak, mean);
    const chance = 2 * Math.sqrt((this.#record * this.before.unit) / this.#week);
    if (mean > GROWTH * this.#record + chance) [this.#record, this.#lastGrowth] = [mean, index];
    if (alert) this.#lastAlert = index;
    const hasLasted = (since: number, days: number, steps: number): boolean =>
      index - since >= Math.max(steps, days / this.stepDays);
    if (isFalling) return 'falling';
    if (hasLasted(this.#lastAlert, QUIET_DAYS, 2)) return 'quiet';
    return hasLasted(this.#lastGrowth, PLATEAU_DAYS, 3) ? 'level' : undefined;
  }
}
