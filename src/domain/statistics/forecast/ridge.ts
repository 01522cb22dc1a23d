export interface Sample {
  inputs: number[];
  output: number;
  weight: number;
}

/** Keeps inputs that are only rounding error from being fitted. */
const LEAST_PENALTY = 2 ** -40;

export const dot = (one: readonly number[], other: readonly number[]): number =>
  one.reduce((sum, value, index) => sum + value * (other[index] ?? 0), 0);

/** Solves a positive definite system by elimination. Each row ends with its right-hand side. */
function solve(rows: number[][]): number[] {
  for (const [column, pivot] of rows.entries()) {
    for (const row of rows.filter((other) => other !== pivot)) {
      const factor = (row[column] ?? 0) / (pivot[column] ?? 1);
      for (const [index, value] of pivot.entries()) row[index] = (row[index] ?? 0) - factor * value;
    }
  }
  return rows.map((row, column) => (row.at(-1) ?? 0) / (row[column] ?? 1));
}

/** Weighted least squares, in which the `prior` coefficients count as much as `strength` average samples. */
export function ridge(samples: readonly Sample[], prior: readonly number[], strength: number): number[] {
  const rows = prior.map(() => Array<number>(prior.length + 1).fill(0));
  let total = 0;
  for (const { inputs, output, weight } of samples) {
    total += weight;
    for (const [first, row] of rows.entries()) {
      const weighted = weight * (inputs[first] ?? 0);
      for (let second = 0; second <= prior.length; second++)
        row[second] = (row[second] ?? 0) + weighted * (inputs[second] ?? output);
    }
  }
  // An input that has always been near zero has taught nothing, and keeps its prior.
  const typical = rows.reduce((sum, row, index) => sum + (row[index] ?? 0), 0) / prior.length;
  for (const [index, row] of rows.entries()) {
    const penalty = Math.max((strength * ((row[index] ?? 0) + typical / 10)) / (total || 1), LEAST_PENALTY);
    row[index] = (row[index] ?? 0) + penalty;
    row[prior.length] = (row[prior.length] ?? 0) + penalty * (prior[index] ?? 0);
  }
  return solve(rows);
}
