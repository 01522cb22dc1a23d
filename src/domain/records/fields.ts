import { isObject, type JsonObject } from './json.ts';
import { parseTime } from './time.ts';

const MAX_REMEMBERED_NAMES = 4096;
const MAX_NAME_LENGTH = 100;
const plainNames = new Map<string, string>();

/** Normalises `Created At`, `createdAt` and `created_at` to the same name. `_id` stays distinct from `id`. */
export function normalizeFieldName(name: string): string {
  if (name.length > MAX_NAME_LENGTH) return name;
  let plain = plainNames.get(name);
  if (plain === undefined) {
    plain = name
      .trim()
      .toLowerCase()
      .replace(/(?!^)[\s_.()-]/g, '');
    if (plainNames.size >= MAX_REMEMBERED_NAMES) plainNames.clear();
    plainNames.set(name, plain);
  }
  return plain;
}

/** The keys of an object. Reading one record asks for over a hundred names, and most records have the keys of the last. */
class Layout {
  readonly #byPlainName = new Map<string, string>();
  readonly #asked = new Map<string, string | null>();

  constructor(readonly keys: string[]) {
    for (const key of keys) {
      const name = normalizeFieldName(key);
      // If two keys normalise alike, the one that sorts last (the lower-case one) wins, regardless of key order.
      if (key >= (this.#byPlainName.get(name) ?? '')) this.#byPlainName.set(name, key);
    }
  }

  keyFor(name: string): string | null {
    let key = this.#asked.get(name);
    if (key === undefined) {
      key = this.#byPlainName.get(normalizeFieldName(name)) ?? null;
      this.#asked.set(name, key);
    }
    return key;
  }
}

const MAX_LAYOUTS = 16;
const layouts: Layout[] = [];

function layoutOf(keys: string[]): Layout {
  const known = layouts.find(
    (each) => each.keys.length === keys.length && each.keys.every((key, at) => key === keys[at]),
  );
  if (known) return known;
  const layout = new Layout(keys);
  if (layouts.unshift(layout) > MAX_LAYOUTS) layouts.pop();
  return layout;
}

/** Looks up a record's fields by normalised name. Given several names, a method returns the first usable value. */
export class Fields {
  readonly #layout: Layout;

  constructor(readonly object: JsonObject) {
    this.#layout = layoutOf(Object.keys(object));
  }

  /** True even when the field is blank. */
  has(name: string): boolean {
    return this.#layout.keyFor(name) !== null;
  }

  /** Trimmed and never empty. A number is read as its digits, as it would be in a CSV file. */
  string(...names: string[]): string | undefined {
    for (const name of names) {
      const value = this.#value(name);
      const text = typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
      if (text) return text;
    }
    return undefined;
  }

  time(...names: string[]): Date | null {
    for (const name of names) {
      const value = this.#value(name);
      const time = value !== undefined && parseTime(value, name.endsWith('_utc') ? 'utc' : 'local');
      if (time) return time;
    }
    return null;
  }

  /** Only http and https addresses, since they end up as links that people click. */
  url(...names: string[]): string | null {
    for (const name of names) {
      const url = this.string(name);
      if (url && /^https?:\/\/\S/i.test(url)) return url;
    }
    return null;
  }

  nested(name: string): Fields | undefined {
    const value = this.#value(name);
    return isObject(value) ? new Fields(value) : undefined;
  }

  /** The objects in a list. */
  list(name: string): Fields[] {
    const value = this.#value(name);
    return Array.isArray(value) ? value.filter(isObject).map((item) => new Fields(item)) : [];
  }

  /** The strings in a list. */
  strings(name: string): string[] {
    const value = this.#value(name);
    return Array.isArray(value) ? value.filter((item) => typeof item === 'string') : [];
  }

  /** The numbers in a list. */
  numbers(name: string): number[] {
    const value = this.#value(name);
    return Array.isArray(value) ? value.filter((item) => typeof item === 'number') : [];
  }

  #value(name: string): unknown {
    const key = this.#layout.keyFor(name);
    return key === null ? undefined : this.object[key];
  }
}

/** Unlike `Number`, never parses a blank as zero. */
export function parseNumber(text: string | undefined): number | undefined {
  if (!text || !/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) return undefined;
  return Number.isFinite(Number(text)) ? Number(text) : undefined;
}
