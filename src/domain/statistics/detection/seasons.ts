import { stepsInYear } from '../series.ts';
import { RunningTotals } from '../totals.ts';

const YEARS = 5;
/** Days on each side of the same date in an earlier year. */
const NEAR_DAYS = 7;
/** A season's factor stays near 1 until it has had about this many cases. */
const PRIOR_CASES = 3;

/** Seasonal factors: how this time of year compared with the rest of the year, in earlier years. */
export class Seasons {
  readonly #year: number;
  readonly #near: number;
  readonly #totals = new RunningTotals();

  constructor(stepDays: number) {
    this.#year = stepsInYear(stepDays);
    this.#near = Math.floor(NEAR_DAYS / stepDays);
  }

  factor(index: number, unit: number): number {
    const ratios: number[] = [];
    for (let then = index - this.#year; then >= 0 && ratios.length < YEARS; then -= this.#year) {
      const [near, start] = [this.#near, Math.max(0, then - Math.floor(this.#year / 2))];
      const exposure = this.#totals.exposure(then - near, then + near + 1);
      if (exposure === 0) continue;
      const end = start + this.#year;
      const usual = exposure * (this.#totals.rate(start, end) ?? 0);
      const cases = this.#totals.cases(then - near, then + near + 1);
      ratios.push((cases + PRIOR_CASES * unit) / (usual + PRIOR_CASES * unit));
    }
    // Drops the highest ratio, so that one year's outbreak isn't learned as seasonality.
    if (ratios.length > 2) ratios.sort((a, b) => a - b).pop();
    return ratios.length > 0 ? ratios.reduce((sum, ratio) => sum + ratio) / ratios.length : 1;
  }

  learn(index: number, count: number, exposure: number): void {
    this.#totals.add(index, count, exposure);
  }
}
