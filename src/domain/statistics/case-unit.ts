/** The largest value that is treated as one case in a series of rates or percentages. */
const FRACTION_UNIT = 0.01;

/** The size of one case, going by the values so far: 1 until there has been a fraction. */
export class CaseUnit {
  #largest = 0;
  #hasFraction = false;

  get size(): number {
    return this.#hasFraction ? FRACTION_UNIT * Math.min(1, this.#largest) : 1;
  }

  learn(count: number): void {
    this.#largest = Math.max(this.#largest, count);
    this.#hasFraction ||= count > 0 && !Number.isInteger(count);
  }
}
