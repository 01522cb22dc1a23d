/** The probabilities of a forecast's quantiles, as the forecast hubs write them. */
export const QUANTILES = ['0.025', '0.05', '0.1', '0.25', '0.5', '0.75', '0.9', '0.95', '0.975'] as const;
export type Quantiles = Record<(typeof QUANTILES)[number], number>;

/** A symmetric distribution, by its quantiles for 0.75, 0.9, 0.95 and 0.975. */
export type Tails = readonly [number, number, number, number];

/** In standard deviations. */
export const NORMAL: Tails = [0.67449, 1.281552, 1.644854, 1.959964];

/** `valueAt` gives the value that lies so many units of the distribution from its middle. */
export function quantilesOf(tails: Tails, valueAt: (units: number) => number): Quantiles {
  const units = [...tails.toReversed().map((tail) => -tail), 0, ...tails];
  return Object.fromEntries(QUANTILES.map((key, index) => [key, rounded(valueAt(units[index] ?? 0))])) as Quantiles;
}

/** Further digits are optimizer noise, which must not turn an exactly fitted count into a breakout. */
export function rounded(value: number): number {
  return Math.round(value * 1e4) / 1e4 || 0;
}

/** A forecast's middle and its 95% interval. */
export function withInterval(quantiles: Quantiles): {
  forecast: number;
  lower: number;
  upper: number;
  quantiles: Quantiles;
} {
  return { forecast: quantiles['0.5'], lower: quantiles['0.025'], upper: quantiles['0.975'], quantiles };
}
