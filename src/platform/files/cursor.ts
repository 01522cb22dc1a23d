import { MAX_RECORD_BYTES } from '../../domain/records/limits.ts';

/** How far a reader looks for the end of a record, and so about how much it keeps of one that is too large. */
export const LOOKAHEAD = 4 * MAX_RECORD_BYTES;

const LINE_END = /\r\n?|\n/g;

/** A record's bytes, and the line of its file on which it starts. */
export interface Piece {
  value: Buffer;
  line: number;
  /** What parted its cells, if it was a row of CSV. */
  separator?: string;
}

/**
 * A moving window on a stream. `text` has one character for each byte (Latin-1): JSON's and CSV's punctuation is
 * ASCII, so string searches find it, and a record's bytes come back unchanged whether or not they are valid UTF-8.
 */
export class Cursor {
  /** What has been read and not yet passed. */
  text = '';
  line = 1;
  column = 0;
  /** True once `text` holds all that is left. */
  ended = false;
  #afterReturn = false;

  constructor(private readonly chunks: AsyncIterator<Buffer>) {}

  /** Reads on, unless the stream has ended or the window is full. */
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

  /** Reads on until `look` has an answer, or there is no more to look at. */
  async find<T>(look: (text: string) => T | undefined): Promise<T | undefined> {
    let found = look(this.text);
    while (found === undefined && (await this.extend())) found = look(this.text);
    return found;
  }

  pass(length: number): void {
    const passed = this.text.slice(0, length);
    this.text = this.text.slice(length);
    let lineStart = -this.column;
    LINE_END.lastIndex = 0;
    while (LINE_END.test(passed)) {
      lineStart = LINE_END.lastIndex;
      if (!(lineStart === 1 && passed[0] === '\n' && this.#afterReturn)) this.line++;
    }
    this.column = passed.length - lineStart;
    if (passed) this.#afterReturn = passed.endsWith('\r');
  }

  /** Passes everything before the first match, however far off it is. The pattern matches a single character. */
  async passUntil(pattern: RegExp): Promise<void> {
    for (;;) {
      const at = this.text.search(pattern);
      this.pass(at < 0 ? this.text.length : at);
      if (at >= 0 || !(await this.extend())) return;
    }
  }

  take(length: number): Piece {
    const piece = { value: Buffer.from(this.text.slice(0, length), 'latin1'), line: this.line };
    this.pass(length);
    return piece;
  }

  /** The rest of the line. Of one that overflows the window, only the start is kept. */
  async takeLine(): Promise<Piece> {
    const end = await this.find((text) => /[\r\n]/.exec(text)?.index);
    const piece = this.take(end ?? this.text.length);
    await this.passUntil(/[\r\n]/);
    return piece;
  }
}
