import type { Series } from '../series.ts';
import { Levels } from './levels.ts';
import { countLimit, type Limit, normalLimit } from './limit.ts';
import { Seasons } from './seasons.ts';
import { Weekdays } from './weekdays.ts';

/** After a longer gap the old level says nothing, and only the seasons are kept. */
const LONGEST_GAP_DAYS = 90;
const FIRST_STEPS = { 1: 7, 7: 5 };
/** Errors are remembered for about this many steps. */
const ERROR_STEPS = 120;
/** A count is learned as if it were no more than this many deviations from what was expected. */
const OUTLIER_DEVIATIONS = 3;
/** One or two cases are never an outbreak by their number alone. */
const LEAST_THRESHOLD = 2;
/** What stands for one case in a series of rates or percentages, at most. */
const FRACTION_UNIT = 0.01;

/** One limit for each step from `from` on. The model is learned in one pass, each step after it is judged. */
export function seasonalLimits({ counts, stepDays }: Series, alpha: number, from: number): (Limit | undefined)[] {
  const z = normalLimit(alpha);
  const limits: (Limit | undefined)[] = Array(Math.max(0, counts.length - from));
  const seasons = new Seasons(stepDays);
  let baseline = new Baseline(stepDays, seasons);
  let [latest, largest, fractional] = [0, 0, false];
  counts.forEach((count, index) => {
    if (count === null) return;
    if ((index - latest) * stepDays > LONGEST_GAP_DAYS) baseline = new Baseline(stepDays, seasons);
    const unit = fractional ? FRACTION_UNIT * Math.min(1, largest) : 1;
    const prediction = baseline.predict(index, unit);
    if (index >= from && baseline.ready) {
      const { expected, dispersion } = prediction;
      const cases = countLimit(expected / unit, dispersion / unit, alpha, z);
      limits[index - from] = { expected, threshold: Math.max(expected, unit * Math.max(LEAST_THRESHOLD, cases)) };
    }
    baseline.learn(index, count, prediction);
    latest = index;
    largest = Math.max(largest, count);
    fractional ||= count > 0 && !Number.isInteger(count);
  });
  return limits;
}

interface Prediction {
  expected: number;
  /** The variance over the mean. */
  dispersion: number;
  weekday: number;
  season: number;
  unit: number;
}

class Baseline {
  readonly #weekdays = new Weekdays();
  readonly #levels: Levels;
  #steps = 0;
  #lowSteps = 0;
  #squaredErrors = 0;
  #expectedCases = 0;

  constructor(
    readonly stepDays: Series['stepDays'],
    readonly seasons: Seasons,
  ) {
    this.#levels = new Levels(stepDays);
  }

  get ready(): boolean {
    return this.#steps >= FIRST_STEPS[this.stepDays];
  }

  predict(index: number, unit: number): Prediction {
    const weekday = this.#weekdays.factor(index, unit);
    const season = this.seasons.factor(index, unit);
    const expected = this.#levels.predict(weekday, season, unit);
    const measured = this.#squaredErrors / (this.#expectedCases || 1);
    // A mean and a variance from few steps are themselves uncertain.
    const doubt = 1 + 6 / Math.min(this.#steps + 1, ERROR_STEPS);
    return { expected, dispersion: Math.max(unit, measured) * doubt, weekday, season, unit };
  }

  learn(index: number, count: number, prediction: Prediction): void {
    const { expected, dispersion, weekday, season } = prediction;
    const usual = this.ready ? this.#tamed(count, prediction) : count;
    if (this.#steps > 0) {
      // The first errors, made before the weekdays were known, are soon forgotten.
      const keep = 1 - Math.max(1 / ERROR_STEPS, 3 / (this.#steps + 6));
      this.#squaredErrors = this.#squaredErrors * keep + (usual - expected) ** 2;
      this.#expectedCases = this.#expectedCases * keep + (this.ready ? expected : (expected + usual) / 2);
    }
    this.#levels.learn(usual, weekday, season, this.ready ? dispersion : Number.POSITIVE_INFINITY);
    if (this.stepDays === 1) this.#weekdays.learn(index, usual);
    this.seasons.learn(index, usual, weekday);
    this.#steps++;
  }

  /** Keeps outbreaks and holidays out of the baseline. A fall that lasts is believed at once, a rise only slowly. */
  #tamed(count: number, { expected, dispersion, unit }: Prediction): number {
    const room = OUTLIER_DEVIATIONS * Math.sqrt(expected * dispersion);
    this.#lowSteps = count < expected - room ? this.#lowSteps + 1 : 0;
    const floor = this.#lowSteps > 2 ? 0 : expected - room;
    return Math.max(floor, Math.min(count, expected + Math.max(room, LEAST_THRESHOLD * unit)));
  }
}
