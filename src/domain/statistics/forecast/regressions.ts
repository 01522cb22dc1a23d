// Forecasts how a level will change, by regressions on what it has just done and on what it usually does at this time
// of year.
import { dot, ridge, type Sample } from './ridge.ts';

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

export interface Outlook {
  level: number;
  /** The expected size of the error. */
  error: number;
}

const YEARS = 5;
/** A smaller change is rounding error. */
const LEAST_CHANGE = 1e-9;
/** The periods in the short and the long average that a level may return to. */
const AVERAGES = [6, 26] as const;

/**
 * The coefficients of `inputsAt` for one to four weeks ahead, fitted to influenza in many places (docs/forecasts.md). They
 * stand in for a series' own history while that is short.
 */
const EPIDEMIC = [
  [0.05, 0.01, 0.06, 0.03, 0.12, -0.07, 0, -0.12, 0.35],
  [0.06, -0.04, 0.16, 0.06, 0.16, -0.14, -0.08, -0.24, 0.24],
  [0.03, -0.1, 0.31, 0.08, 0.14, -0.22, -0.12, -0.36, 0.06],
  [0, -0.03, 0.38, 0.1, 0.06, -0.2, -0.16, -0.47, 0.03],
];
/** A level that is mostly noise returns to its averages. */
const NOISE = [0, 0, -0.45, -0.45, 0, 0, 0, 0, 0];
/** Months and quarters follow their seasons. */
const SEASONAL = [0, 0, 0, 0, 0.5, 0.3, 0, -0.2, 0];

/** How many periods of a series' own history the prior counts for, in each member of the ensemble. */
const PRIOR_STRENGTHS = [400, 25] as const;
/** The members are weighted by their errors in these last years, raised to this power. */
const JUDGED_YEARS = 1.5;
const ERROR_POWER = -12;
/** A sample's weight halves in this many years. */
const HALF_LIFE_YEARS = 3;
/** Errors on the samples that were fitted are smaller than those to come. */
const ERROR_INFLATION = 1.05;

const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / (values.length || 1);

/** Earlier years mislead when waves come at any time, or have been dying down. */
const withoutSeasons = (inputs: number[]): number[] =>
  inputs.map((value, index) => (index >= 4 && index <= 7 ? 0 : value));

/** Averages the members' coefficients, and so their forecasts. The first is favoured, having been fitted least to these samples. */
function blend(members: number[][], samples: readonly Sample[]): number[] {
  const errors = members.map(
    (member) => mean(samples.map(({ inputs, output }) => Math.abs(output - dot(inputs, member)))) + LEAST_CHANGE,
  );
  const weights = errors.map((error, index) => (index === 0 ? 2 : 1) * (error / Math.min(...errors)) ** ERROR_POWER);
  const total = weights.reduce((sum, weight) => sum + weight);
  return (members[0] ?? []).map(
    (_, input) =>
      dot(
        weights,
        members.map((member) => member[input] ?? 0),
      ) / total,
  );
}

export class Regressions {
  readonly #levels: Levels;
  readonly #noisiness: number;
  /** The mean size of a change from one period to the next. */
  readonly #usualChange: number;
  readonly #range: [low: number, high: number];

  constructor(levels: Levels) {
    this.#levels = levels;
    const { values, period } = levels;
    const changes = values.slice(period).map((value, at) => value - (values[at] ?? 0));
    const middle = mean(values);
    const variance = mean(values.map((value) => (value - middle) ** 2));
    this.#usualChange = Math.max(mean(changes.map(Math.abs)), LEAST_CHANGE);
    // The ratio is 1 for independent levels, and near 0 for smooth ones.
    this.#noisiness = Math.min(
      1,
      Math.max(0, (1.4 * mean(changes.map((change) => change ** 2))) / (2 * variance || 1) - 0.15),
    );
    const sorted = values.toSorted((one, other) => one - other);
    this.#range = [sorted[Math.floor(sorted.length * 0.1)] ?? 0, sorted.at(-1) ?? 0];
  }

  /** The level so many periods after the last. */
  outlook(ahead: number): Outlook {
    const { values, period, year } = this.#levels;
    const last = values.length - 1;
    const samples: (Sample & { scale: number })[] = [];
    // Of overlapping weeks, every third has nearly all that there is to learn.
    const stride = period > 1 ? 3 : 1;
    for (let at = last - ahead * period; at >= period; at -= stride) {
      const scale = this.#scaleAt(at, ahead);
      const weight = ((stride / period) * 0.5 ** ((last - at) / (HALF_LIFE_YEARS * year)) * this.#usualChange) / scale;
      samples.push({
        inputs: this.#inputsAt(at, ahead),
        output: this.#at(at + ahead * period) - this.#at(at),
        weight,
        scale,
      });
    }
    const prior = this.#priorFor(ahead);
    const unseasonal = samples.map((sample) => ({ ...sample, inputs: withoutSeasons(sample.inputs) }));
    const members = [
      ...PRIOR_STRENGTHS.map((strength) => ridge(samples, prior, strength)),
      ridge(
        unseasonal,
        withoutSeasons(prior).map((value) => value / 2),
        PRIOR_STRENGTHS[1],
      ),
      // No change.
      prior.map(() => 0),
    ];
    const coefficients = blend(members, samples.slice(0, Math.ceil((JUDGED_YEARS * year) / stride)));

    // Until there are errors to go by, they are taken to be those of a random walk.
    const guess = { weight: 4, size: Math.sqrt(ahead) };
    let [sizes, weights] = [guess.weight * guess.size, guess.weight];
    for (const { inputs, output, scale } of samples) {
      sizes += ((stride / period) * Math.abs(output - dot(inputs, coefficients))) / scale;
      weights += stride / period;
    }
    const error = ERROR_INFLATION * (1 + 4 / weights) * (sizes / weights) * this.#scaleAt(last, ahead);
    return { level: this.#at(last) + dot(this.#inputsAt(last, ahead), coefficients), error };
  }

  #priorFor(ahead: number): number[] {
    const smooth = this.#levels.isWeekly ? (EPIDEMIC[Math.min(ahead, EPIDEMIC.length) - 1] ?? []) : SEASONAL;
    return smooth.map((value, index) => (1 - this.#noisiness) * value + this.#noisiness * (NOISE[index] ?? 0));
  }

  #at(step: number): number {
    return this.#levels.values[Math.max(0, step)] ?? 0;
  }

  /** The mean, over earlier years, of something that needs the steps from `before` earlier to `after` later. */
  #usually(at: number, before: number, after: number, measure: (then: number) => number): number | undefined {
    const found: number[] = [];
    for (let then = at - this.#levels.year; then >= before && found.length < YEARS; then -= this.#levels.year) {
      if (then + after <= at) found.push(measure(then));
    }
    return found.length > 0 ? mean(found) : undefined;
  }

  #inputsAt(at: number, ahead: number): number[] {
    const { period, isWeekly } = this.#levels;
    const [now, span, blur] = [this.#at(at), ahead * period, isWeekly ? 2 * period : 0];
    const change = (from: number, to: number): number => this.#at(to) - this.#at(from);
    const aboveAverage = AVERAGES.map((length) => {
      const count = Math.min(length, Math.floor(at / period) + 1);
      return now - mean(Array.from({ length: count }, (_, back) => this.#at(at - back * period)));
    });
    const around = (then: number): number =>
      mean([-blur, -blur / 2, 0, blur / 2, blur].map((shift) => this.#at(then + shift)));
    const [low, high] = this.#range;
    const lastChange = change(at - period, at);
    return [
      lastChange,
      change(at - 2 * period, at - period),
      ...aboveAverage,
      this.#usually(at, 0, span, (then) => change(then, then + span)) ?? 0,
      this.#usually(at, 0, span + blur, (then) => around(then + span) - around(then)) ?? 0,
      this.#usually(at, period, 0, (then) => change(then - period, then)) ?? 0,
      this.#usually(at, 0, span + blur, (then) => now - around(then + span)) ?? 0,
      // Growth runs out as the level nears the highest that there has been.
      Math.max(0, lastChange) * Math.max(0, (now - low) / (high - low || 1)),
    ];
  }

  /** How much the level is apt to move: always, lately, and at this time of year. */
  #scaleAt(at: number, ahead: number): number {
    const { period } = this.#levels;
    const movement = (end: number, periods: number): number =>
      mean(
        Array.from({ length: periods }, (_, back) =>
          Math.abs(this.#at(end - back * period) - this.#at(end - (back + 1) * period)),
        ),
      );
    const lately = movement(at, Math.max(1, Math.min(5, Math.floor(at / period))));
    const span = Math.min(ahead, 8) + 2;
    const seasonal = this.#usually(at, 3 * period, span * period, (then) => movement(then + span * period, span + 2));
    return 0.3 * this.#usualChange + 0.3 * lately + 0.4 * (seasonal ?? (lately + this.#usualChange) / 2);
  }
}
