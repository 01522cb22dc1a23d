import { hash } from 'node:crypto';

// Fingerprints are stored, so changing any hash here stops new records from matching stored ones.

/** Spreads every bit of a 32-bit number over all the others (MurmurHash3's last step). */
export function mix(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

/** 32-bit FNV-1a: cheap enough for every word of a text. */
export function hashWord(word: string): number {
  let state = 0x811c9dc5;
  for (let i = 0; i < word.length; i++) state = Math.imul(state ^ word.charCodeAt(i), 0x01000193);
  return state;
}

/** 52 bits: a safe integer, and wide enough for an index of billions of keys. */
export function hashKey(...parts: (string | number)[]): number {
  return Number.parseInt(hash('sha256', parts.join('\0')).slice(0, 13), 16);
}
