/** Reads Kafka's primitive types in order. "Flexible" versions of a response encode lengths differently. */
export class Reader {
  private at = 0;

  constructor(
    private readonly buffer: Buffer,
    private readonly isFlexible = false,
  ) {}

  get left(): number {
    return this.buffer.length - this.at;
  }

  bytes(length: number): Buffer {
    const start = this.skip(length);
    return this.buffer.subarray(start, this.at);
  }

  /** Returns the position before the skip. */
  skip(length: number): number {
    if (length < 0 || length > this.left) throw new RangeError('Kafka sent fewer bytes than it announced');
    this.at += length;
    return this.at - length;
  }

  int8(): number {
    return this.buffer.readInt8(this.skip(1));
  }

  int16(): number {
    return this.buffer.readInt16BE(this.skip(2));
  }

  int32(): number {
    return this.buffer.readInt32BE(this.skip(4));
  }

  int64(): bigint {
    return this.buffer.readBigInt64BE(this.skip(8));
  }

  varint(): number {
    const zigzag = this.unsignedVarint();
    return zigzag % 2 ? -(zigzag + 1) / 2 : zigzag / 2;
  }

  varintBytes(): Buffer | null {
    const length = this.varint();
    return length < 0 ? null : this.bytes(length);
  }

  /** Null is read as empty. */
  string(): string {
    return this.bytes(Math.max(0, this.isFlexible ? this.unsignedVarint() - 1 : this.int16())).toString();
  }

  array<T>(item: () => T): T[] {
    return Array.from({ length: this.isFlexible ? this.unsignedVarint() - 1 : this.int32() }, item);
  }

  skipTags(): void {
    for (let count = this.isFlexible ? this.unsignedVarint() : 0; count > 0; count--) {
      this.unsignedVarint();
      this.skip(this.unsignedVarint());
    }
  }

  private unsignedVarint(): number {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.int8();
      value += (byte & 0x7f) * scale;
      if (byte >= 0) return value;
    }
  }
}

export function int(bits: 8 | 16 | 32 | 64, value: number): Buffer {
  const buffer = Buffer.alloc(8);
  buffer.writeBigInt64BE(BigInt(value));
  return buffer.subarray(8 - bits / 8);
}

export function string(text: string): Buffer {
  return Buffer.concat([int(16, Buffer.byteLength(text)), Buffer.from(text)]);
}

/** The length of a string or an array, in a flexible version. */
export function compactLength(length: number): Buffer {
  const bytes: number[] = [];
  for (let rest = length + 1; rest > 0; rest >>>= 7) bytes.push(rest > 0x7f ? (rest & 0x7f) | 0x80 : rest);
  return Buffer.from(bytes);
}
