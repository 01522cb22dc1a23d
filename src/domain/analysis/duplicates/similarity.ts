import { hashWord, mix } from './hashes.ts';

// One changed word in twelve gives a similarity of 11/15. Such a pair shares a band 999 times in 1,000.
const BANDS = 14;
const ROWS = 3;
const SKETCH_SIZE = 64;

/** The hashes of a text's distinct word bigrams, ascending. The start and the end of the text count as words. */
export function shinglesOf(words: readonly string[]): Int32Array {
  const shingles = new Int32Array(words.length + 1);
  let previous = 0;
  for (let at = 0; at < shingles.length; at++) {
    const hash = hashWord(words[at] ?? '');
    shingles[at] = mix(mix(previous) ^ hash);
    previous = hash;
  }
  return shingles.sort().filter((shingle, at) => at === 0 || shingle !== shingles[at - 1]);
}

function minHash(shingles: Int32Array, seed: number): number {
  let least = 0x7fffffff;
  for (let i = 0; i < shingles.length; i++) least = Math.min(least, mix((shingles[i] as number) ^ seed));
  return least;
}

/** MinHash bands: similar texts are likely to share a band, and dissimilar texts are not. */
export function bandKeys(shingles: Int32Array): number[] {
  return Array.from({ length: BANDS }, (_, band) => {
    let high = band;
    let low = 0;
    for (let row = 0; row < ROWS; row++) {
      const least = minHash(shingles, mix(1 + band * ROWS + row));
      high = mix(high ^ least);
      low = mix(low + high);
    }
    return (high >>> 12) * 2 ** 32 + (low >>> 0);
  });
}

/** The smallest shingle hashes: all of them for a short text, and an unbiased sample for a long one. */
export function sketchOf(shingles: Int32Array): number[] {
  return [...shingles.subarray(0, SKETCH_SIZE)];
}

/** The Jaccard similarity of two texts' shingles: exact for short texts, an estimate for long ones. */
export function similarity(a: readonly number[], b: readonly number[]): number {
  // A full sketch has no information about shingles above its largest value.
  const limit = Math.min(a[SKETCH_SIZE - 1] ?? Infinity, b[SKETCH_SIZE - 1] ?? Infinity);
  const known = [...a, ...b].filter((shingle) => shingle <= limit);
  const union = new Set(known).size;
  return union === 0 ? 0 : (known.length - union) / union;
}
