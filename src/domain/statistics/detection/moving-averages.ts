/** Decay time constants, in days. The short ones follow a trend, and the long ones are more stable. */
const TIME_CONSTANTS = [7, 14, 42, 180];
/** Each level is weighted by its errors over about this many steps. */
const SCORED_STEPS = 365;
/** Keeps a level above zero when every count has been zero. */
const PRIOR_CASES = 0.5;

/** Exponential moving averages with several time constants, with and without seasonality, weighted by past accuracy. */
export class MovingAverages {
  readonly #levels;

  constructor(stepDays: number) {
    this.#levels = TIME_CONSTANTS.flatMap((days) =>
      [false, true].map((seasonal) => ({
        seasonal,
        keep: Math.exp(-stepDays / days),
        cases: 0,
        exposure: 0,
        predicted: 0,
        loss: 0,
      })),
    );
  }

  /** Must be called before each `learn`. */
  predict(weekday: number, season: number, unit: number): number {
    let best = Number.POSITIVE_INFINITY;
    for (const { loss } of this.#levels) best = Math.min(best, loss);
    let [sum, weights] = [0, 0];
    for (const level of this.#levels) {
      const rate = (level.cases + PRIOR_CASES * unit) / (level.exposure || 1);
      level.predicted = rate * weekday * (level.seasonal ? season : 1);
      const weight = Math.exp(best - level.loss);
      sum += weight * level.predicted;
      weights += weight;
    }
    return sum / weights;
  }

  learn(count: number, weekday: number, season: number, dispersion: number): void {
    for (const level of this.#levels) {
      const deviance = level.predicted - count + (count > 0 ? count * Math.log(count / level.predicted) : 0);
      level.loss = level.loss * (1 - 1 / SCORED_STEPS) + deviance / dispersion;
      level.cases = level.cases * level.keep + count;
      level.exposure = level.exposure * level.keep + weekday * (level.seasonal ? season : 1);
    }
  }
}
