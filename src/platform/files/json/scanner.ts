import { MAX_DEPTH } from '../../../domain/records/limits.ts';

/** `end` is just past a complete value, or at the character that shows the value to be malformed. */
export interface Extent {
  complete: boolean;
  end: number;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: a line end can't be part of a string
const STRING_STOP = /["\\\x0a\x0d]/g;

/**
 * Finds where one JSON value ends, a chunk at a time and in constant memory. It checks only for signs of a missing
 * quote or bracket, which would otherwise swallow the next records. All other validation is left to the parser.
 */
export class JsonScanner {
  /** The next character to read. */
  at: number;
  #depth = 0;
  readonly #closers: string[] = [];
  #inString = false;
  #previous = '';

  constructor(start = 0) {
    this.at = start;
  }

  /** Returns undefined if the text ends before the value does. Call again with more text. */
  scan(text: string): Extent | undefined {
    while (this.at < text.length) {
      const extent = this.#inString ? this.#scanString(text) : this.#scanToken(text.charAt(this.at));
      if (extent) return extent;
    }
    return undefined;
  }

  #scanString(text: string): Extent | undefined {
    STRING_STOP.lastIndex = this.at;
    if (!STRING_STOP.test(text)) {
      this.at = text.length;
      return undefined;
    }
    this.at = STRING_STOP.lastIndex;
    const stop = text[this.at - 1];
    if (stop === '\\') {
      if (text[this.at] !== '\n' && text[this.at] !== '\r') this.at++;
      return undefined;
    }
    if (stop !== '"') return { complete: false, end: this.at - 1 };
    this.#inString = false;
    return this.#depth === 0 ? { complete: true, end: this.at } : undefined;
  }

  #scanToken(char: string): Extent | undefined {
    const end = this.at++;
    if (isSpace(char)) return undefined;
    const previous = this.#previous;
    this.#previous = char;
    const separates = char === ',' || char === ']' || char === '}';
    if (this.#depth === 0 && previous && separates) return { complete: true, end };
    const followsValue = previous === '"' || previous === ']' || previous === '}';
    if (followsValue && !separates && char !== ':') return { complete: false, end };

    const closer = this.#depth > 0 ? this.#closers[this.#depth - 1] : undefined;
    if (char === '"') this.#inString = true;
    else if (char === '{' || char === '[') {
      if (previous && previous !== ':' && (closer === '}' || this.#depth === 0)) return { complete: false, end };
      if (this.#depth < MAX_DEPTH) this.#closers[this.#depth] = char === '{' ? '}' : ']';
      this.#depth++;
    } else if (char === '}' || char === ']') {
      if (this.#depth === 0 || (closer && closer !== char)) return { complete: false, end };
      if (--this.#depth === 0) return { complete: true, end: this.at };
    }
    return undefined;
  }
}

/** The index of the first character from `start` on that is not white space. */
export function skipSpace(text: string, start: number): number {
  let at = start;
  while (at < text.length && isSpace(text.charAt(at))) at++;
  return at;
}

function isSpace(char: string): boolean {
  return char === ' ' || char === '\n' || char === '\r' || char === '\t';
}
