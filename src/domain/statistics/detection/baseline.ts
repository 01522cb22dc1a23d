import type { Series } from '../series.ts';
import { Holidays } from './holidays.ts';
import { Levels } from './levels.ts';
import type { Seasons } from './seasons.ts';
import { Weekdays } from './weekdays.ts';

/** The history needed, by the days in a step. */
const FIRST_STEPS = { 1: 7, 7: 5 };
/** Errors are remembered for about this many steps. */
const ERROR_STEPS = 365;
/** A count is learned as if it were no more than this many deviations from what was expected. */
const OUTLIER_DEVIATIONS = 2;

// A fading cumulative sum of deviations, so that several days that are each a little high add up.
const EXCESS_ALLOWED = 0.5;
const EXCESS_KEPT = 0.8;
const EVIDENCE_PER_DEVIATION = 0.25;
const MOST_EVIDENCE = 0.6;

export interface Prediction {
  /** On a day that is no holiday. */
  expected: number;
  /** The variance over the mean. */
  dispersion: number;
  weekday: number;
  season: number;
  holiday: number;
  unit: number;
}

/** What is usual for one series, learned a step at a time. */
export class Baseline {
  readonly #weekdays = new Weekdays();
  readonly #levels: Levels;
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
    this.#levels = new Levels(stepDays);
  }

  get ready(): boolean {
    return this.#steps >= FIRST_STEPS[this.stepDays];
  }

  /** The share of the room above the expected count that the last few steps have used up. */
  get evidence(): number {
    return Math.min(MOST_EVIDENCE, EVIDENCE_PER_DEVIATION * this.#excess);
  }

  predict(index: number, unit: number): Prediction {
    const weekday = this.#weekdays.factor(index, unit);
    const season = this.seasons.factor(index, unit);
    const expected = this.#levels.predict(weekday, season, unit);
    const holiday = this.#holidays.factor(index);
    const measured = this.#squaredErrors / (this.#expectedCases || 1);
    // A mean and a variance from few steps are themselves uncertain.
    const doubt = 1 + 6 / Math.min(this.#steps + 1, ERROR_STEPS);
    return { expected, dispersion: Math.max(unit, measured) * doubt, weekday, season, holiday, unit };
  }

  learn(index: number, count: number, prediction: Prediction): void {
    const { expected, dispersion, weekday, season } = prediction;
    const usual = this.ready ? this.#tamed(count, prediction) : count;
    if (this.ready) this.#noteSurprise(index, count, prediction);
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

  #noteSurprise(index: number, count: number, { expected, dispersion, holiday, unit }: Prediction): void {
    const deviation = Math.sqrt(Math.max(expected, unit) * dispersion);
    const surprise = Math.min(OUTLIER_DEVIATIONS, (count / holiday - expected) / deviation);
    this.#excess = Math.max(0, EXCESS_KEPT * this.#excess + surprise - EXCESS_ALLOWED);
    if (this.stepDays === 1) this.#holidays.learn(index, count, expected, deviation);
  }

  /** Keeps outbreaks and holidays out of the baseline. A fall that lasts is believed at once, a rise only slowly. */
  #tamed(count: number, { expected, dispersion, unit }: Prediction): number {
    const room = OUTLIER_DEVIATIONS * Math.sqrt(expected * dispersion);
    this.#lowSteps = count < expected - room ? this.#lowSteps + 1 : 0;
    const floor = this.#lowSteps > 2 ? 0 : expected - room;
    return Math.max(floor, Math.min(count, expected + Math.max(room, OUTLIER_DEVIATIONS * unit)));
  }
}
