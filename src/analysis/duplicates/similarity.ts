import { hashKey, hashWord, mix } from './hashes.ts';

// One changed word in twelve leaves a similarity of 11/15. Such a pair shares a band 999 times in 1,000.
const BANDS = 14;
const ROWS = 3;
const SKETCH_SIZE = 64;

/** The hashes of a text's distinct pairs of neighbouring words, ascending. Its two ends count as words. */
export function shinglesOf(words: readonly string[]): Uint32Array {
  const shingles = new Set<number>();
  let previous = 0;
  for (const word of [...words, '']) {
    const hash = hashWord(word);
    shingles.add(mix(mix(previous) ^ hash));
    previous = hash;
  }
  return Uint32Array.from(shingles).sort();
}

function minHash(shingles: Uint32Array, seed: number): number {
  let least = Infinity;
  for (const shingle of shingles) least = Math.min(least, mix(shingle ^ seed));
  return least;
}

/** MinHash bands: similar texts are likely to share one, and others are not. */
export function bandKeys(shingles: Uint32Array): number[] {
  return Array.from({ length: BANDS }, (_, band) => {
    const rows = Array.from({ length: ROWS }, (_, row) => minHash(shingles, mix(1 + band * ROWS + row)));
    return hashKey('band', band, ...rows);
  });
}

/** The smallest shingles: all of a short text's, and a fair sample of a long one's. */
export function sketchOf(shingles: Uint32Array): number[] {
  return [...shingles.subarray(0, SKETCH_SIZE)];
}

/** The Jaccard similarity of two texts' shingles: exact for short texts, an estimate for long ones. */
export function similarity(a: readonly number[], b: readonly number[]): number {
  // Past the end of a full sketch, nothing is known of its text.
  const limit = Math.min(a[SKETCH_SIZE - 1] ?? Infinity, b[SKETCH_SIZE - 1] ?? Infinity);
  const known = [...a, ...b].filter((shingle) => shingle <= limit);
  const union = new Set(known).size;
  return union === 0 ? 0 : (known.length - union) / union;
}
