/**
 * A quick 32-bit hash (FNV-1a), for keys that needn't withstand an attacker. The stored hashes of a series' steps and the
 * category model's features depend on its values.
 */
export function quickHash(text: string, seed = 0): number {
  let hash = seed;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 16_777_619);
  return hash;
}
