/** A scale on which growth is nearly linear and noise nearly constant. */
export interface Scale {
  to(value: number): number;
  from(scaled: number): number;
}

/** The fourth root, offset by the size of one case. Values that can be negative are left as they are. */
export function scaleFor(counts: readonly number[], period: number): Scale {
  if (counts.some((count) => count < 0)) return { to: (value) => value, from: (scaled) => scaled };
  const offset = counts.every(Number.isInteger)
    ? 1 / period
    : counts.reduce((sum, count) => sum + count) / counts.length / 100;
  return { to: (value) => (value + offset) ** 0.25, from: (scaled) => Math.max(0, Math.max(0, scaled) ** 4 - offset) };
}

/** Fills each gap with a straight line. The first and last value must be known. */
export function interpolated(values: readonly (number | null)[]): number[] {
  const filled: number[] = [];
  for (const [index, value] of values.entries()) {
    if (value === null) continue;
    const [from, gap] = [filled.at(-1) ?? value, index - filled.length + 1];
    for (let step = 1; step <= gap; step++) filled.push(from + ((value - from) * step) / gap);
  }
  return filled;
}
