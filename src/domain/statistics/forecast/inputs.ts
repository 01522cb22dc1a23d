// What a level has just done, and what it usually does at this time of year. Nothing here looks past the step in question.

/** Levels on a scale where noise is about the same at any height, with no gaps. */
export interface Levels {
  values: number[];
  /** The steps that each level covers: seven for daily counts, and otherwise one. */
  period: number;
  /** The steps in a year. */
  year: number;
  /** Whether a period is short enough for an epidemic to keep its direction from one to the next. */
  isWeekly: boolean;
}

const TERMS = [
  'lastChange',
  'aboveShortAverage',
  'aboveMiddleAverage',
  'aboveLongAverage',
  // The size of a usual change, which serves as the regressions' constant.
  'drift',
  'seasonalChange',
  'seasonalLastChange',
  'aboveSeasonalLevel',
] as const;
type Terms = Record<(typeof TERMS)[number], number>;

/** Earlier years that are compared with this one. */
const SEASONAL_YEARS = 5;
/** A level's height runs from 0, the lowest of the last year, to 1, the highest of this many years. */
const PEAK_YEARS = 3;
/** A smaller change is rounding error. */
export const LEAST_CHANGE = 1e-9;

export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / (values.length || 1);

/** Coefficients that are the same at any height. Terms that are left out get none. */
export function atAnyHeight(terms: Partial<Terms>): number[] {
  return [...TERMS, ...TERMS].map((term) => terms[term] ?? 0);
}

const IS_SEASONAL = atAnyHeight({ drift: 1, seasonalChange: 1, seasonalLastChange: 1, aboveSeasonalLevel: 1 });

/** Earlier years mislead when waves come at any time, or have been dying down. So does the drift towards the next wave. */
export const withoutSeasons = (inputs: readonly number[]): number[] =>
  inputs.map((value, index) => (IS_SEASONAL[index] ? 0 : value));

/** What is known at a step, whatever the horizon. */
interface Present {
  height: number;
  aboveAverages: [short: number, middle: number, long: number];
}

export class Inputs {
  readonly #levels: Levels;
  readonly #presents: Present[] = [];
  /** The sum of the sizes of all changes up to each step. */
  readonly #travelled: number[] = [];

  constructor(levels: Levels) {
    this.#levels = levels;
    for (const at of levels.values.keys())
      this.#travelled.push((this.#travelled.at(-1) ?? 0) + Math.abs(this.change(at - levels.period, at)));
  }

  change(from: number, to: number): number {
    return this.#level(to) - this.#level(from);
  }

  /** The mean size of a change from one period to the next, up to a step. */
  usualChange(at: number): number {
    return Math.max((this.#travelled[at] ?? 0) / Math.max(1, at), LEAST_CHANGE);
  }

  /**
   * The inputs for the change in the `ahead` periods after a step. Each term is shared between two inputs, one for low
   * levels and one for high: a rise is mostly noise in a trough, but carries on in a wave.
   */
  at(at: number, ahead: number): number[] {
    const { period, isWeekly } = this.#levels;
    const [span, blur] = [ahead * period, isWeekly ? 2 * period : 0];
    const { height, aboveAverages } = this.#present(at);
    const around = (then: number): number =>
      mean([-blur, -blur / 2, 0, blur / 2, blur].map((shift) => this.#level(then + shift)));
    const terms: Terms = {
      lastChange: this.change(at - period, at),
      aboveShortAverage: aboveAverages[0],
      aboveMiddleAverage: aboveAverages[1],
      aboveLongAverage: aboveAverages[2],
      drift: this.usualChange(at),
      seasonalChange: this.#usually(at, 0, span, (then) => this.change(then, then + span)) ?? 0,
      seasonalLastChange: this.#usually(at, period, 0, (then) => this.change(then - period, then)) ?? 0,
      aboveSeasonalLevel: this.#usually(at, 0, span + blur, (then) => this.#level(at) - around(then + span)) ?? 0,
    };
    const values = TERMS.map((term) => terms[term]);
    return values.map((value) => value * (1 - height)).concat(values.map((value) => value * height));
  }

  /** How much the level is apt to move: always, lately, at this time of year, and because it is rising. */
  volatility(at: number, ahead: number): number {
    const { period } = this.#levels;
    const movement = (end: number, periods: number): number => {
      const steps = Math.max(1, Math.min(end, periods * period));
      return ((this.#travelled[end] ?? 0) - (this.#travelled[end - steps] ?? 0)) / steps;
    };
    const [always, lately] = [this.usualChange(at), movement(at, 5)];
    const span = Math.min(ahead, 8) + 2;
    const seasonal = this.#usually(at, 3 * period, span * period, (then) => movement(then + span * period, span + 2));
    const rise = Math.max(0, this.#present(at).aboveAverages[0]);
    return 0.45 * always + 0.2 * lately + 0.25 * (seasonal ?? (lately + always) / 2) + 0.1 * rise;
  }

  #level(step: number): number {
    return this.#levels.values[Math.max(0, step)] ?? 0;
  }

  #present(at: number): Present {
    const known = this.#presents[at];
    if (known) return known;
    const { values, period, year } = this.#levels;
    const now = this.#level(at);
    const last = (steps: number): number[] => values.slice(Math.max(0, at + 1 - steps), at + 1);
    const [low, high] = [Math.min(...last(year)), Math.max(...last(PEAK_YEARS * year))];
    const aboveAverage = (periods: number): number => now - mean(last(periods * period));
    this.#presents[at] = {
      height: (now - low) / Math.max(high - low, LEAST_CHANGE),
      aboveAverages: [aboveAverage(6), aboveAverage(26), aboveAverage(52)],
    };
    return this.#presents[at];
  }

  /** The mean, over earlier years, of something that needs the steps from `before` earlier to `after` later. */
  #usually(at: number, before: number, after: number, measure: (then: number) => number): number | undefined {
    const found: number[] = [];
    const { year } = this.#levels;
    for (let then = at - year; then >= before && found.length < SEASONAL_YEARS; then -= year) {
      if (then + after <= at) found.push(measure(then));
    }
    return found.length > 0 ? mean(found) : undefined;
  }
}
