import { createHash } from 'node:crypto';

// Fingerprints are stored. A change to any hash here stops new records from matching the stored ones.

/** Spreads every bit of a 32-bit number over all the others (MurmurHash3's last step). */
export function mix(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

/** 32-bit FNV-1a: cheap enough for every word of a text. */
export function hashWord(word: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < word.length; i++) hash = Math.imul(hash ^ word.charCodeAt(i), 0x01000193);
  return hash;
}

/** 52 bits: a safe integer, and wide enough for an index of billions of keys. */
export function hashKey(...parts: (string | number)[]): number {
  return Number.parseInt(createHash('sha256').update(parts.join('\0')).digest('hex').slice(0, 13), 16);
}
