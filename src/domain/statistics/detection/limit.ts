export interface Limit {
  expected: number;
  threshold: number;
}

/** Above this mean, the distribution is treated as continuous instead of being summed term by term. */
const MAX_TERMS = 200;

/** The standard normal value that is exceeded with probability `alpha`, for an alpha of up to 0.5. */
export function normalLimit(alpha: number): number {
  let [low, high] = [0, 8];
  while (high - low > 1e-12) {
    const z = (low + high) / 2;
    let sum = 0;
    for (let term = z, odd = 3; term > sum * 1e-17; term *= (z * z) / odd, odd += 2) sum += term;
    if (0.5 - (sum * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI) > alpha) low = z;
    else high = z;
  }
  return low;
}

/**
 * The smallest count that a negative binomial exceeds with probability at most `alpha`. `dispersion` is its
 * variance-to-mean ratio, and must be above 1. `z` is `normalLimit(alpha)`.
 */
export function countLimit(mean: number, dispersion: number, alpha: number, z: number): number {
  const skew = ((z * z - 1) * (2 * dispersion - 1)) / 6;
  const cornishFisher = Math.max(mean, mean + z * Math.sqrt(mean * dispersion) + skew);
  if (mean > MAX_TERMS) return Math.round(cornishFisher);
  const tail = new Tail(mean, dispersion);
  for (let count = 0; count < 10 * MAX_TERMS; count++) if (tail.next() <= alpha) return count;
  return Math.max(10 * MAX_TERMS, Math.round(cornishFisher));
}

/** Gives, in turn, the probabilities that a negative binomial exceeds 0, 1, 2 and so on. */
export class Tail {
  readonly #size: number;
  #count = 0;
  #probability: number;
  #tail = 1;

  constructor(
    mean: number,
    readonly dispersion: number,
  ) {
    this.#size = mean > 0 ? mean / (dispersion - 1) : 0;
    this.#probability = dispersion ** -this.#size;
  }

  next(): number {
    this.#tail -= this.#probability;
    this.#probability *= ((this.#count + this.#size) / ++this.#count) * (1 - 1 / this.dispersion);
    return this.#tail;
  }
}
