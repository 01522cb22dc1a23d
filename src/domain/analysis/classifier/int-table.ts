const EMPTY = -1;

/**
 * A map between whole numbers, in one array. A lookup reads less memory than in a `Map`. Keys and values must be at
 * least 0 and below 2^31: a larger key wraps round when it is stored, and is never found.
 */
export class IntTable {
  /** Each key is followed by its value. */
  readonly #slots: Int32Array;
  readonly #bits: number;

  constructor(entries: readonly (readonly [number, number])[]) {
    this.#bits = Math.max(1, Math.ceil(Math.log2(entries.length * 1.4 + 1)));
    this.#slots = new Int32Array(2 << this.#bits).fill(EMPTY);
    for (const [key, value] of entries) this.#slots.set([key, value], this.#slotOf(key));
  }

  get(key: number): number | undefined {
    const slot = this.#slotOf(key);
    return this.#slots[slot] === EMPTY ? undefined : this.#slots[slot + 1];
  }

  /** Where the key is, or else where it would go. */
  #slotOf(key: number): number {
    let slot = (Math.imul(key, 0x9e3779b1) >>> (32 - this.#bits)) * 2;
    while (this.#slots[slot] !== key && this.#slots[slot] !== EMPTY) slot = (slot + 2) & (this.#slots.length - 1);
    return slot;
  }
}
