import { hash } from 'node:crypto';
import { plainName } from './fields.ts';
import { isObject, type JsonObject } from './json.ts';
import type { SourceRecord } from './record.ts';
import { cleanText, cutText } from './text.ts';

const MAX_KEY_BYTES = 200;
// At three bytes a character, the prefix and the hash stay within MAX_KEY_BYTES.
const PREFIX_CHARS = 55;

function hashOf(value: unknown): string {
  return hash('sha256', JSON.stringify(value)).slice(0, 32);
}

/** Makes a key fit for an index. Keys that differ stay different, even where cleaning or cutting would join them. */
export function storableKey(key: string): string {
  const clean = cleanText(key);
  if (clean === key && Buffer.byteLength(key) <= MAX_KEY_BYTES) return key;
  return `${cutText(clean, PREFIX_CHARS)}~${hashOf(key)}`;
}

/**
 * Stands in for an id. It covers what was said, by whom, when and where, and leaves out what changes between two
 * scrapes, such as a score. A record with no text has only its other fields to tell it from the next.
 */
export function contentKey(record: Omit<SourceRecord, 'id'>, object: JsonObject): string {
  const { text, author, time, url, link, hints } = record;
  const place = [hints.latitude, hints.longitude, hints.zip, hints.borough, hints.subreddit];
  return hashOf(text ? [text, author, time, url, link, place] : inKeyOrder(object));
}

function inKeyOrder(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(inKeyOrder);
  if (!isObject(value)) return value;
  const keys = Object.keys(value).filter((key) => plainName(key) !== 'scrapedat');
  return Object.fromEntries(keys.sort().map((key) => [key, inKeyOrder(value[key])]));
}
