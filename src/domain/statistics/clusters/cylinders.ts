import type { Circles } from './places.ts';

const MIN_CASES = 2;

/** A circle, over the last `days` days. */
export interface Cylinder {
  centre: number;
  /** How many of the centre's neighbours are inside. */
  size: number;
  days: number;
  observed: number;
  expected: number;
  score: number;
}

/** The log of the Poisson generalised likelihood ratio. */
function scoreOf(observed: number, expected: number, total: number): number {
  const rest = total - observed;
  return observed * Math.log(observed / expected) + (rest && rest * Math.log(rest / (total - expected)));
}

/** Scores cylinders, for the real pairing of places with days and for shuffled ones. */
export class Cylinders {
  /** The age of each recent case, in days before the last day. */
  private readonly ages: number[];
  /** For each age, the share of all cases of that age or younger. Shuffling doesn't change these. */
  private readonly shares: Float64Array;
  /** For each place and age, the number of cases there of that age or younger. */
  private readonly counts: Int32Array;
  private readonly inside: Int32Array;
  private readonly total: number;

  /** `ages` has one entry per case, most recent first. */
  constructor(
    private readonly circles: Circles[],
    ages: number[],
    private readonly maxDays: number,
  ) {
    this.total = ages.length;
    this.ages = ages.filter((age) => age < maxDays);
    this.shares = Float64Array.from(
      { length: maxDays },
      (_, limit) => this.ages.filter((age) => age <= limit).length / this.total,
    );
    this.counts = new Int32Array(circles.length * maxDays);
    this.inside = new Int32Array(maxDays);
  }

  /** Assigns each case to a place. */
  assign(placeOfCase: number[]): void {
    const { counts, maxDays } = this;
    counts.fill(0);
    this.ages.forEach((age, index) => {
      const row = (placeOfCase[index] ?? 0) * maxDays;
      for (let at = row + age; at < row + maxDays; at++) counts[at] = (counts[at] ?? 0) + 1;
    });
  }

  /** The best cylinder around a centre, if it scores above `floor`. Ties go to the smallest and shortest. */
  bestAround(centre: number, floor: number): Cylinder | undefined {
    const { counts, inside, maxDays, shares, total } = this;
    const { neighbours, totals } = this.circles[centre] as Circles;
    let best: Cylinder | undefined;
    let toBeat = floor;
    let grown = false;
    inside.fill(0);
    for (let rank = 0; rank < neighbours.length; rank++) {
      const row = (neighbours[rank] ?? 0) * maxDays;
      if (counts[row + maxDays - 1]) {
        for (let age = 0; age < maxDays; age++) inside[age] = (inside[age] ?? 0) + (counts[row + age] ?? 0);
        grown = true;
      }
      const inCircle = totals[rank];
      // A wider circle with no additional recent cases can only score lower.
      if (!grown || !inCircle) continue;
      grown = false;
      for (let age = 0; age < maxDays; age++) {
        const observed = inside[age] ?? 0;
        const expected = inCircle * (shares[age] ?? 0);
        const excess = observed - expected;
        // The score is at most excess² (1 / 2 expected + 1 / (total - expected)). This bound avoids most logarithms.
        if (excess * excess * (total + expected) <= 2 * toBeat * expected * (total - expected)) continue;
        if (excess < 1e-9 || observed < MIN_CASES) continue;
        const score = scoreOf(observed, expected, total);
        if (score <= toBeat) continue;
        toBeat = score;
        best = { centre, size: rank + 1, days: age + 1, observed, expected, score };
      }
    }
    return best;
  }

  /** The highest score of any cylinder, or 0. */
  highestScore(): number {
    let highest = 0;
    for (let centre = 0; centre < this.circles.length; centre++) {
      highest = this.bestAround(centre, highest)?.score ?? highest;
    }
    return highest;
  }
}
