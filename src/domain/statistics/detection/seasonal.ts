import { CaseUnit } from '../case-unit.ts';
import type { Series } from '../series.ts';
import { RunningTotals } from '../totals.ts';
import { Baseline, type Prediction } from './baseline.ts';
import { countLimit, type Limit, normalLimit } from './limit.ts';
import { Outbreak } from './outbreak.ts';
import { rareLimit } from './rare.ts';
import { Seasons } from './seasons.ts';
import { usualHigh, WELL_ABOVE, waveLimit } from './wave.ts';

/** After a longer gap the old level is discarded, and only the seasonality is kept. */
const MAX_GAP_DAYS = 90;
const MAX_GAP_STEPS = 4;
/** One or two cases in a step are never unusual by themselves. */
export const MIN_THRESHOLD = 2;
/** With large counts, a rise can be statistically significant and still too small to matter. */
const MIN_RISE = 1.1;
/** The share of alpha that a single day of a rare disease gets, beside the test of its last weeks. */
const RARE_DAY_SHARE = 0.1;

interface Options {
  alpha: number;
  from: number;
  cautious: boolean;
}

type Candidate = Limit & { dispersion?: number };

/** One limit for each step from `from` onwards. In a single pass, each step is evaluated and then used for training. */
export function seasonalLimits({ counts, stepDays }: Series, options: Options): (Limit | undefined)[] {
  const detector = new Detector(stepDays, options);
  return counts.map((count, index) => (count === null ? undefined : detector.step(index, count))).slice(options.from);
}

/** Runs the tests that apply to each step. The threshold is the lowest of theirs. */
class Detector {
  readonly #z: number;
  readonly #totals = new RunningTotals();
  readonly #squares = new RunningTotals();
  readonly #unit = new CaseUnit();
  #baseline: Baseline;
  #outbreak: Outbreak | undefined;
  /** The step at which the present level began. */
  #since = 0;
  #latest = 0;

  constructor(
    readonly stepDays: Series['stepDays'],
    readonly options: Options,
  ) {
    this.#z = normalLimit(options.alpha);
    this.#baseline = new Baseline(stepDays, new Seasons(stepDays));
  }

  step(index: number, count: number): Limit | undefined {
    const { stepDays } = this;
    if (index - this.#latest > Math.max(MAX_GAP_DAYS / stepDays, MAX_GAP_STEPS)) {
      this.#baseline = new Baseline(stepDays, this.#baseline.seasons);
      [this.#outbreak, this.#since] = [undefined, index];
    }
    const prediction = this.#baseline.predict(index, this.#unit.size);
    // A zero never alerts, so its limit is needed only for the result.
    const limit =
      this.#baseline.ready && (count > 0 || index >= this.options.from) ? this.#limitAt(index, prediction) : undefined;
    const alert = limit !== undefined && count > limit.threshold;
    if (alert && !this.#outbreak) {
      const before = {
        ...prediction,
        expected: limit.expected / prediction.holiday,
        dispersion: limit.dispersion ?? prediction.dispersion,
      };
      this.#outbreak = new Outbreak(index, before, stepDays, this.#totals);
    }

    this.#baseline.learn(index, count, prediction);
    this.#totals.add(index, count);
    this.#squares.add(index, count ** 2);
    this.#unit.learn(count);
    this.#latest = index;
    const end = this.#outbreak?.learn(index, count, alert);
    if (end && end !== 'quiet') this.#since = this.#outbreak?.start ?? 0;
    if (end) this.#outbreak = undefined;
    return limit;
  }

  #limitAt(index: number, prediction: Prediction): Candidate {
    const { stepDays } = this;
    const options = { ...this.options, stepDays, since: this.#since, outbreak: this.#outbreak?.start };
    const rare = prediction.unit === 1 ? rareLimit(this.#totals, this.#squares, index, options) : undefined;
    const falling = this.#outbreak?.fallingBelow(index) ?? 0;
    const limits = rare
      ? [
          { ...rare, threshold: Math.max(rare.threshold, falling) },
          this.#stepLimit(prediction, 0, stepDays === 1 ? RARE_DAY_SHARE : 1),
        ]
      : [
          this.#stepLimit(prediction, this.#baseline.evidence),
          this.#ongoingLimit(index, prediction, falling),
          this.#waveLimit(index, prediction),
        ];
    return limits
      .filter((limit) => limit !== undefined)
      .reduce((lowest, limit) => (limit.threshold < lowest.threshold ? limit : lowest));
  }

  #stepLimit({ expected, dispersion, holiday, unit }: Prediction, evidence = 0, alphaShare = 1): Limit {
    const cases = (expected * holiday) / unit;
    const singleStep = countLimit(cases, (dispersion * holiday) / unit, this.options.alpha * alphaShare, this.#z);
    const lowered = Math.round(singleStep - evidence * (singleStep - cases));
    return { expected: cases * unit, threshold: Math.max(MIN_THRESHOLD, MIN_RISE * cases, lowered) * unit };
  }

  #ongoingLimit(index: number, prediction: Prediction, falling: number): Limit | undefined {
    if (!this.#outbreak) return undefined;
    const { expected, threshold } = this.#stepLimit(this.#outbreak.predict(prediction));
    const seasonal = usualHigh(this.#totals, index, this.stepDays) * prediction.weekday * prediction.holiday;
    return { expected, threshold: Math.max(threshold, WELL_ABOVE * Math.max(expected, seasonal), falling) };
  }

  #waveLimit(index: number, { weekday, holiday, unit }: Prediction): Candidate | undefined {
    const wave = waveLimit(this.#totals, index, this.stepDays, unit, this.#z);
    if (!wave) return undefined;
    const expected = wave.usual * weekday * holiday;
    const high = WELL_ABOVE * expected + this.#z * Math.sqrt(expected * unit);
    // The baseline's own dispersion is what hid the wave, so it is not carried into the outbreak.
    return { expected, threshold: Math.max(wave.threshold, high, MIN_THRESHOLD * unit), dispersion: MIN_RISE * unit };
  }
}
