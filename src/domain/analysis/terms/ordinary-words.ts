const HASHES = 5;
const BITS_PER_WORD = 8;

/** Whether `visit` holds for each of the word's bits. Stored filters depend on these hashes. */
function everyBit(word: string, size: number, visit: (byte: number, mask: number) => boolean): boolean {
  let hash = 0x811c9dc5;
  let stride = 0x9e3779b9;
  for (let index = 0; index < word.length; index++) {
    hash = Math.imul(hash ^ word.charCodeAt(index), 0x01000193);
    stride = Math.imul(stride ^ (stride >>> 15) ^ word.charCodeAt(index), 0x85ebca6b);
  }
  for (let round = 0; round < HASHES; round++) {
    const bit = ((hash + Math.imul(round, stride)) >>> 0) % (size * 8);
    if (!visit(bit >>> 3, 1 << (bit & 7))) return false;
  }
  return true;
}

/**
 * A dictionary stored as a Bloom filter, so that loading needs no parsing. It has no false negatives and about 2% false
 * positives: a misspelling can be missed, but a real word is never corrected.
 */
export class OrdinaryWords {
  constructor(readonly bytes: Uint8Array) {}

  /** `words` must be folded like tokens. */
  static of(words: ReadonlySet<string>): OrdinaryWords {
    const bytes = new Uint8Array(Math.ceil((words.size * BITS_PER_WORD) / 8) || 1);
    for (const word of words) {
      everyBit(word, bytes.length, (byte, mask) => {
        bytes[byte] = (bytes[byte] ?? 0) | mask;
        return true;
      });
    }
    return new OrdinaryWords(bytes);
  }

  has(word: string): boolean {
    return everyBit(word, this.bytes.length, (byte, mask) => ((this.bytes[byte] ?? 0) & mask) !== 0);
  }
}
