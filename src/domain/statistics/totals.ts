/** The running totals of a series, from which the sum over any range of steps is read at once. */
export class RunningTotals {
  // Each holds the total of all steps before an index.
  readonly #cases: number[] = [0];
  readonly #exposure: number[] = [0];

  /** Steps are added in order, and one that is skipped is missing. `exposure` is the step's weight, usually 1. */
  add(index: number, count: number, exposure = 1): void {
    extend(this.#cases, index, count);
    extend(this.#exposure, index, exposure);
  }

  /** From `start` up to, but not including, `end`. */
  cases(start: number, end: number): number {
    return between(this.#cases, start, end);
  }

  exposure(start: number, end: number): number {
    return between(this.#exposure, start, end);
  }

  /** Cases for each unit of exposure, or undefined if every step is missing. */
  rate(start: number, end: number): number | undefined {
    const exposure = this.exposure(start, end);
    return exposure > 0 ? this.cases(start, end) / exposure : undefined;
  }
}

function between(totals: number[], start: number, end: number): number {
  const last = totals.length - 1;
  if (end <= 0 || end <= start) return 0;
  return (totals[Math.min(end, last)] ?? 0) - (totals[Math.max(0, Math.min(start, last))] ?? 0);
}

function extend(totals: number[], index: number, value: number): void {
  const last = totals.at(-1) ?? 0;
  while (totals.length <= index) totals.push(last);
  totals.push(last + value);
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((one, other) => one - other);
  return ((sorted[(sorted.length - 1) >> 1] ?? Number.NaN) + (sorted[sorted.length >> 1] ?? Number.NaN)) / 2;
}
