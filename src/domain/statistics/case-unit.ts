/** The largest value that is treated as one case in a series of rates or percentages. */
const FRACTION_UNIT = 0.01;
/** A rate that is zero this often moves by single cases, so its smallest value is one case. */
const SPARSE_SHARE = 0.2;

/** The size of one case, going by the values so far: 1 until there has been a fraction. */
export class CaseUnit {
  #largest = 0;
  #smallest = Infinity;
  #hasFraction = false;
  #values = 0;
  #zeros = 0;

  get size(): number {
    if (!this.#hasFraction) return 1;
    return this.#zeros >= SPARSE_SHARE * this.#values ? this.#smallest : FRACTION_UNIT * Math.min(1, this.#largest);
  }

  learn(count: number): void {
    this.#largest = Math.max(this.#largest, count);
    this.#values++;
    if (count === 0) this.#zeros++;
    else this.#smallest = Math.min(this.#smallest, Math.abs(count));
    this.#hasFraction ||= count > 0 && !Number.isInteger(count);
  }
}
