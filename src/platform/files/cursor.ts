import { MAX_RECORD_BYTES } from '../../domain/records/limits.ts';

/** How far a reader looks for the end of a record, and so roughly how much of an oversized record is kept. */
export const LOOKAHEAD = 4 * MAX_RECORD_BYTES;

const LINE_END = /\r\n?|\n/g;

/** A record's bytes, and the line of its file on which it starts. */
export interface RawRecord {
  value: Buffer;
  line: number;
  /** The cell separator, if the record was a CSV row. */
  separator?: string;
}

/**
 * A sliding window over a stream. `text` has one character for each byte (Latin-1): JSON's and CSV's punctuation is
 * ASCII, so string searches find it, and a record's bytes come back unchanged whether or not they are valid UTF-8.
 */
export class Cursor {
  /** What has been read but not yet consumed. */
  text = '';
  line = 1;
  column = 0;
  /** True once the stream has ended, so that `text` holds everything that remains. */
  ended = false;
  #afterReturn = false;

  constructor(private readonly chunks: AsyncIterator<Buffer>) {}

  /** Reads another chunk. Returns false if the stream has already ended or the window is full. */
  async extend(): Promise<boolean> {
    if (this.ended || this.text.length >= LOOKAHEAD) return false;
    const chunk = await this.chunks.next();
    if (chunk.done) this.ended = true;
    else this.text += chunk.value.toString('latin1');
    return true;
  }

  async fill(length: number): Promise<void> {
    while (this.text.length < length && (await this.extend()));
  }

  /** Reads more until `search` returns a value, the stream ends or the window is full. */
  async find<T>(search: (text: string) => T | undefined): Promise<T | undefined> {
    let found = search(this.text);
    while (found === undefined && (await this.extend())) found = search(this.text);
    return found;
  }

  skip(length: number): void {
    const skipped = this.text.slice(0, length);
    this.text = this.text.slice(length);
    let lineStart = -this.column;
    LINE_END.lastIndex = 0;
    while (LINE_END.test(skipped)) {
      lineStart = LINE_END.lastIndex;
      if (!(lineStart === 1 && skipped[0] === '\n' && this.#afterReturn)) this.line++;
    }
    this.column = skipped.length - lineStart;
    if (skipped) this.#afterReturn = skipped.endsWith('\r');
  }

  /** Skips everything before the first match, however distant. The pattern must match a single character. */
  async skipUntil(pattern: RegExp): Promise<void> {
    for (;;) {
      const at = this.text.search(pattern);
      this.skip(at < 0 ? this.text.length : at);
      if (at >= 0 || !(await this.extend())) return;
    }
  }

  take(length: number): RawRecord {
    const raw = { value: Buffer.from(this.text.slice(0, length), 'latin1'), line: this.line };
    this.skip(length);
    return raw;
  }

  /** Consumes the rest of the line. If the line overflows the window, only its start is kept. */
  async takeLine(): Promise<RawRecord> {
    const end = await this.find((text) => /[\r\n]/.exec(text)?.index);
    const raw = this.take(end ?? this.text.length);
    await this.skipUntil(/[\r\n]/);
    return raw;
  }
}
