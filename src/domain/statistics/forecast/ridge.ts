export interface Sample {
  inputs: number[];
  output: number;
  weight: number;
}

/** Keeps inputs that are only rounding error from being fitted. */
const LEAST_PENALTY = 2 ** -40;

export function dot(one: readonly number[], other: readonly number[]): number {
  let sum = 0;
  for (let index = 0; index < one.length; index++) sum += (one[index] ?? 0) * (other[index] ?? 0);
  return sum;
}

/** One value of each sample, scaled so that the product of two columns is weighted. */
function columnOf(samples: readonly Sample[], pick: (sample: Sample) => number): number[] {
  return samples.map((sample) => pick(sample) * Math.sqrt(sample.weight));
}

/** Solves a positive definite system by elimination. Each row ends with its right-hand side. */
function solve(rows: number[][]): number[] {
  for (const [column, pivot] of rows.entries()) {
    for (const row of rows.filter((other) => other !== pivot)) {
      const factor = (row[column] ?? 0) / (pivot[column] ?? 1);
      for (let at = column; at < row.length; at++) row[at] = (row[at] ?? 0) - factor * (pivot[at] ?? 0);
    }
  }
  return rows.map((row, column) => (row.at(-1) ?? 0) / (row[column] ?? 1));
}

/** Weighted least squares, in which the `prior` coefficients count as much as `strength` average samples. */
export function ridge(samples: readonly Sample[], prior: readonly number[], strength: number): number[] {
  const total = samples.reduce((sum, { weight }) => sum + weight, 0);
  const columns = prior.map((_, index) => columnOf(samples, ({ inputs }) => inputs[index] ?? 0));
  const outputs = columnOf(samples, ({ output }) => output);
  const rows = columns.map((column) => [...columns, outputs].map((other) => dot(column, other)));
  // An input that has always been near zero has taught nothing, and keeps its prior.
  const typical = rows.reduce((sum, row, index) => sum + (row[index] ?? 0), 0) / prior.length;
  for (const [index, row] of rows.entries()) {
    const penalty = Math.max((strength * ((row[index] ?? 0) + typical / 10)) / (total || 1), LEAST_PENALTY);
    row[index] = (row[index] ?? 0) + penalty;
    row[prior.length] = (row[prior.length] ?? 0) + penalty * (prior[index] ?? 0);
  }
  return solve(rows);
}
