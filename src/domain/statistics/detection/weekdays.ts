const WEEK = 7;
/** The pattern is remembered for about a year. */
const KEEP = 1 - 1 / 365;
/** A weekday's factor stays near 1 until it has had about this many cases. */
const PRIOR_CASES = 5;

/** How each day of the week compares with the days around it. */
export class Weekdays {
  readonly #days = Array.from({ length: WEEK }, () => ({ cases: 0, usual: 0 }));
  readonly #latest: { index: number; count: number }[] = [];

  factor(index: number, unit: number): number {
    const { cases = 0, usual = 0 } = this.#days[index % WEEK] ?? {};
    return (cases + PRIOR_CASES * unit) / (usual + PRIOR_CASES * unit);
  }

  /** Each day is compared with every seven-day window that contains it, so that a trend doesn't bias any weekday. */
  learn(index: number, count: number): void {
    if (this.#latest.push({ index, count }) < WEEK) return;
    const weight = this.#latest.length === WEEK ? 1 : 1 / WEEK;
    if (this.#latest.length > WEEK) this.#latest.shift();
    const mean = this.#latest.reduce((sum, step) => sum + step.count, 0) / WEEK;
    for (const step of this.#latest) {
      const day = this.#days[step.index % WEEK];
      if (!day) continue;
      day.cases = day.cases * KEEP + weight * step.count;
      day.usual = day.usual * KEEP + weight * mean;
    }
  }
}
