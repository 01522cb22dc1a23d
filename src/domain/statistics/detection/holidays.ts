/** Whole weeks, since most holidays keep their weekday. */
const YEAR_DAYS = 364;
const YEARS = 6;
const PEAK_DEVIATIONS = 2.5;
/** The share of a closed day's cases that may come on the next. */
const CATCH_UP = 0.5;

/** Days that are busy for a reason of the calendar's. They are learned from the counts, so no country is assumed. */
export class Holidays {
  /** The count over what was expected, on days when it was unusually high. */
  readonly #peaks = new Map<number, number>();
  #closed = Number.NaN;

  factor(index: number): number {
    if (index === this.#closed + 1) return 1 + CATCH_UP;
    const peaks: number[] = [];
    for (let years = 1; years <= YEARS; years++) {
      const peak = this.#peaks.get(index - years * YEAR_DAYS);
      if (peak) peaks.push(peak);
    }
    // Once may have been an outbreak, and so may the higher of two.
    return peaks.sort((a, b) => b - a)[1] ?? 1;
  }

  learn(index: number, count: number, expected: number, deviation: number): void {
    if (count > expected + PEAK_DEVIATIONS * deviation) this.#peaks.set(index, count / expected);
    if (count === 0 && expected > 2 * deviation) this.#closed = index;
  }
}
