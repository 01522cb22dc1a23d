import type { Series } from '../series.ts';
import { Holidays } from './holidays.ts';
import { MovingAverages } from './moving-averages.ts';
import type { Seasons } from './seasons.ts';
import { Weekdays } from './weekdays.ts';

/** The number of steps of history required. */
const MIN_STEPS = { daily: 7, longer: 5 };
/** Errors are remembered for about this many steps. */
const ERROR_STEPS = 365;
/** For training, a count is clipped to this many standard deviations from its expected value. */
const OUTLIER_DEVIATIONS = 2;

// A decaying cumulative sum (CUSUM) of deviations, so that several slightly high days add up.
const EXCESS_ALLOWED = 0.5;
const EXCESS_KEPT = 0.8;
const EVIDENCE_PER_DEVIATION = 0.25;
const MAX_EVIDENCE = 0.6;

export interface Prediction {
  /** The expected count, before any holiday adjustment. */
  expected: number;
  /** The variance-to-mean ratio. */
  dispersion: number;
  weekday: number;
  season: number;
  holiday: number;
  unit: number;
}

/** The baseline model of one series, updated one step at a time. */
export class Baseline {
  readonly #weekdays = new Weekdays();
  readonly #levels: MovingAverages;
  readonly #holidays = new Holidays();
  #excess = 0;
  #steps = 0;
  #lowSteps = 0;
  #squaredErrors = 0;
  #expectedCases = 0;

  constructor(
    readonly stepDays: Series['stepDays'],
    readonly seasons: Seasons,
  ) {
    // A level needs several steps to average over, however long they are.
    this.#levels = new MovingAverages(Math.min(stepDays, 7));
  }

  get ready(): boolean {
    return this.#steps >= MIN_STEPS[this.stepDays === 1 ? 'daily' : 'longer'];
  }

  /** The fraction of the margin between the expected count and the threshold that recent excesses have used up. */
  get evidence(): number {
    return Math.min(MAX_EVIDENCE, EVIDENCE_PER_DEVIATION * this.#excess);
  }

  predict(index: number, unit: number): Prediction {
    const weekday = this.#weekdays.factor(index, unit);
    const season = this.seasons.factor(index, unit);
    const expected = this.#levels.predict(weekday, season, unit);
    const holiday = this.#holidays.factor(index);
    const measured = this.#squaredErrors / (this.#expectedCases || 1);
    // Inflates the variance, because a mean and a variance estimated from few steps are uncertain.
    const inflation = 1 + 6 / Math.min(this.#steps + 1, ERROR_STEPS);
    return { expected, dispersion: Math.max(unit, measured) * inflation, weekday, season, holiday, unit };
  }

  learn(index: number, count: number, prediction: Prediction): void {
    const { expected, dispersion, weekday, season } = prediction;
    const usual = this.ready ? this.#clipped(count, prediction) : count;
    if (this.ready) this.#trackExcess(index, count, prediction);
    if (this.#steps > 0) {
      // Early errors, made before the weekday pattern was learned, decay quickly.
      const keep = 1 - Math.max(1 / ERROR_STEPS, 3 / (this.#steps + 6));
      this.#squaredErrors = this.#squaredErrors * keep + (usual - expected) ** 2;
      this.#expectedCases = this.#expectedCases * keep + (this.ready ? expected : (expected + usual) / 2);
    }
    this.#levels.learn(usual, weekday, season, this.ready ? dispersion : Number.POSITIVE_INFINITY);
    if (this.stepDays === 1) this.#weekdays.learn(index, usual);
    this.seasons.learn(index, usual, weekday);
    this.#steps++;
  }

  #trackExcess(index: number, count: number, { expected, dispersion, holiday, unit }: Prediction): void {
    const deviation = Math.sqrt(Math.max(expected, unit) * dispersion);
    const residual = Math.min(OUTLIER_DEVIATIONS, (count / holiday - expected) / deviation);
    this.#excess = Math.max(0, EXCESS_KEPT * this.#excess + residual - EXCESS_ALLOWED);
    if (this.stepDays === 1) this.#holidays.learn(index, count, expected, deviation);
  }

  /** Keeps outbreaks and holidays out of the baseline. A sustained fall is accepted at once, a rise only gradually. */
  #clipped(count: number, { expected, dispersion, unit }: Prediction): number {
    const margin = OUTLIER_DEVIATIONS * Math.sqrt(expected * dispersion);
    this.#lowSteps = count < expected - margin ? this.#lowSteps + 1 : 0;
    const floor = this.#lowSteps > 2 ? 0 : expected - margin;
    return Math.max(floor, Math.min(count, expected + Math.max(margin, OUTLIER_DEVIATIONS * unit)));
  }
}
