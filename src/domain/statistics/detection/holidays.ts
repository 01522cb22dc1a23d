/** A whole number of weeks, since most holidays fall on the same weekday each year. */
const YEAR_DAYS = 364;
const YEARS = 6;
const PEAK_DEVIATIONS = 2.5;
/** The share of a closed day's cases that may be reported on the next day. */
const CATCH_UP = 0.5;

/** Days with high counts for calendar reasons. They are learned from the counts, so no country is assumed. */
export class Holidays {
  /** The ratio of observed to expected count, on days when it was unusually high. */
  readonly #peaks = new Map<number, number>();
  #closed = Number.NaN;

  factor(index: number): number {
    if (index === this.#closed + 1) return 1 + CATCH_UP;
    const peaks: number[] = [];
    for (let years = 1; years <= YEARS; years++) {
      const peak = this.#peaks.get(index - years * YEAR_DAYS);
      if (peak) peaks.push(peak);
    }
    // Uses the second-highest peak, since a single peak, or the highest of several, may have been an outbreak.
    return peaks.sort((a, b) => b - a)[1] ?? 1;
  }

  learn(index: number, count: number, expected: number, deviation: number): void {
    if (count > expected + PEAK_DEVIATIONS * deviation) this.#peaks.set(index, count / expected);
    if (count === 0 && expected > 2 * deviation) this.#closed = index;
  }
}
