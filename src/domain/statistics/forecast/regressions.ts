// Forecasts how a level will change, by a blend of regressions.
import { atAnyHeight, Inputs, LEAST_CHANGE, type Levels, mean, withoutSeasons } from './inputs.ts';
import { dot, ridge, type Sample } from './ridge.ts';

/** The coefficients of the `Inputs` in an epidemic, for one week ahead, two weeks, and so on. The last serve for the rest. */
export type Prior = readonly (readonly number[])[];

export interface Outlook {
  level: number;
  /** The expected size of the error. */
  error: number;
}

interface PastSample extends Sample {
  /** The step that it starts from. */
  at: number;
  /** How many independent samples of today it counts for. */
  worth: number;
  volatility: number;
}

/** A level that is mostly noise returns to its averages. */
const NOISE = atAnyHeight({ aboveShortAverage: -0.4, aboveMiddleAverage: -0.5 });
/** Months and quarters follow their seasons. */
const SEASONAL = atAnyHeight({ seasonalChange: 0.7, aboveSeasonalLevel: -0.3 });

/** How many periods of a series' own history a regression's starting point counts for. */
const STRENGTH = { epidemic: 150, unseasonal: 25 };
/** A sample's weight halves in this many years. */
const HALF_LIFE_YEARS = 3;
/** A sample that is this many times further from the prior than usual loses weight, so that one spike can't steer a fit. */
const OUTLIER = 2;
/** Below this noisiness, a series moves in waves. */
const WAVE_NOISINESS = 0.25;
/** In waves, an error counts for at most this many of a random walk's, or one shock would widen the interval for years. */
const LARGEST_ERROR = 3;
/** The members are weighted by their errors in these last years, raised to this power. */
const JUDGED_YEARS = 1.5;
const ERROR_POWER = -40;
/** A fitted member's errors are multiplied by this, since it has seen the samples that judge it. */
const OPTIMISM = 1.2;

/** Averages the coefficients, and so the forecasts, of the fixed and the fitted members. */
function blend(fixed: number[][], fitted: number[][], samples: readonly Sample[]): number[] {
  const members = [...fixed, ...fitted];
  const errors = members.map((member) => {
    const error = mean(samples.map(({ inputs, output }) => Math.abs(output - dot(inputs, member))));
    return (fixed.includes(member) ? 1 : OPTIMISM) * error + LEAST_CHANGE;
  });
  const weights = errors.map((error) => (error / Math.min(...errors)) ** ERROR_POWER);
  const total = weights.reduce((sum, weight) => sum + weight);
  return (members[0] ?? []).map(
    (_, input) =>
      dot(
        weights,
        members.map((member) => member[input] ?? 0),
      ) / total,
  );
}

/** From 0 for smooth levels to 1 for independent ones, whose changes have twice their variance. */
function noisinessOf({ values, period }: Levels): number {
  const middle = mean(values);
  const variance = mean(values.map((value) => (value - middle) ** 2));
  const squaredChange = mean(values.slice(period).map((value, at) => (value - (values[at] ?? 0)) ** 2));
  return Math.min(1, Math.max(0, (1.4 * squaredChange) / (2 * variance || 1) - 0.15));
}

export class Regressions {
  readonly hasWaves: boolean;
  readonly #noisiness: number;
  readonly #usualChange: number;
  readonly #levels: Levels;
  readonly #inputs: Inputs;
  readonly #epidemic: Prior;

  constructor(levels: Levels, epidemic: Prior) {
    this.#noisiness = noisinessOf(levels);
    this.hasWaves = levels.isWeekly && this.#noisiness < WAVE_NOISINESS;
    this.#levels = levels;
    this.#inputs = new Inputs(levels);
    this.#epidemic = epidemic;
    this.#usualChange = this.#inputs.usualChange(levels.values.length - 1);
  }

  /** The level so many periods after the last. */
  outlook(ahead: number): Outlook {
    const { values, period, year, isWeekly } = this.#levels;
    const last = values.length - 1;
    const prior = this.#priorFor(ahead);
    const samples = this.#samples(ahead, prior);
    const fitted = [
      ridge(samples, prior, STRENGTH.epidemic),
      ridge(
        samples.map((sample) => ({ ...sample, inputs: withoutSeasons(sample.inputs) })),
        NOISE.map((value) => this.#unlessNoise(0, value)),
        STRENGTH.unseasonal,
      ),
    ];
    // Strong seasons that are only a few steps long look like noise, which the prior would smooth away.
    const fixed = isWeekly ? [prior] : [prior, SEASONAL];
    const judged = samples.filter(({ at }) => last - (at + ahead * period) <= JUDGED_YEARS * year);
    const coefficients = blend(fixed, fitted, judged);
    return {
      level: (values[last] ?? 0) + dot(this.#inputs.at(last, ahead), coefficients),
      error: this.#relativeError(samples, coefficients, ahead) * this.#volatility(last, ahead),
    };
  }

  #samples(ahead: number, prior: readonly number[]): PastSample[] {
    const { values, period, year, isWeekly } = this.#levels;
    const last = values.length - 1;
    const samples: PastSample[] = [];
    // Of overlapping weeks, every third has nearly all that there is to learn.
    const stride = period > 1 ? 3 : 1;
    // The first year's months had no season to go by, so their errors overstate those to come.
    const first = !isWeekly && values.length >= Math.max(2 * year, year + 8) ? year : period;
    for (let at = last - ahead * period; at >= first; at -= stride) {
      const [inputs, output] = [this.#inputs.at(at, ahead), this.#inputs.change(at, at + ahead * period)];
      const volatility = this.#volatility(at, ahead);
      const worth = (stride / period) * 0.5 ** ((last - at) / (HALF_LIFE_YEARS * year));
      const surprise = (output - dot(inputs, prior)) / (OUTLIER * volatility * Math.sqrt(ahead));
      const weight = (worth * this.#usualChange) / volatility / Math.max(1, surprise ** 2);
      samples.push({ at, inputs, output, weight, worth, volatility });
    }
    return samples;
  }

  /** The mean error, in units of the volatility. */
  #relativeError(samples: readonly PastSample[], coefficients: readonly number[], ahead: number): number {
    // Until there are errors to go by, they are taken to be those of a random walk, or of noise around a known level.
    let [sizes, count] = [this.#unlessNoise(Math.sqrt(ahead), Math.SQRT1_2), 1];
    for (const { inputs, output, worth, volatility } of samples) {
      const size = Math.abs(output - dot(inputs, coefficients)) / volatility;
      sizes += worth * (this.hasWaves ? Math.min(size, LARGEST_ERROR * Math.sqrt(ahead)) : size);
      count += worth;
    }
    // A mean of few errors may well be too small.
    return (sizes / count) * (1 + 2 / count);
  }

  /** Noise is as large at one time as at another. The floor is for a series that starts flat. */
  #volatility(at: number, ahead: number): number {
    return this.#unlessNoise(Math.max(this.#inputs.volatility(at, ahead), this.#usualChange / 3), this.#usualChange);
  }

  #priorFor(ahead: number): number[] {
    const weekly = this.#epidemic[Math.min(ahead, this.#epidemic.length) - 1] ?? [];
    return (this.#levels.isWeekly ? weekly : SEASONAL).map((value, index) =>
      this.#unlessNoise(value, NOISE[index] ?? 0),
    );
  }

  /** Goes from one value to the other with the series' noisiness. */
  #unlessNoise(smooth: number, noisy: number): number {
    return smooth + this.#noisiness * (noisy - smooth);
  }
}
