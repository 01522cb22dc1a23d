import { hash } from 'node:crypto';
import { normalizeFieldName } from './fields.ts';
import { isObject, type JsonObject } from './json.ts';
import type { SourceRecord } from './record.ts';
import { cleanText, truncateText } from './text.ts';

const MAX_KEY_BYTES = 200;
// At three bytes a character, the prefix and the hash stay within MAX_KEY_BYTES.
const PREFIX_CHARS = 55;

export function hashOf(value: unknown): string {
  return hash('sha256', JSON.stringify(value)).slice(0, 32);
}

/** Makes a key safe to index. Distinct keys stay distinct, even if cleaning or truncation would make them equal. */
export function storableKey(key: string): string {
  const clean = cleanText(key);
  if (clean === key && Buffer.byteLength(key) <= MAX_KEY_BYTES) return key;
  return `${truncateText(clean, PREFIX_CHARS)}~${hashOf(key)}`;
}

/**
 * A substitute id for a record that has none. It hashes the text, author, time and place, and omits fields that change
 * between scrapes, such as the score. A record without text is identified by all its other fields.
 */
export function contentKey(record: Omit<SourceRecord, 'id'>, object: JsonObject): string {
  const { text, author, time, url, link, hints } = record;
  const place = [hints.latitude, hints.longitude, hints.zip, hints.borough, hints.subreddit];
  return hashOf(text ? [text, author, time, url, link, place] : inKeyOrder(object));
}

function inKeyOrder(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(inKeyOrder);
  if (!isObject(value)) return value;
  const keys = Object.keys(value).filter((key) => normalizeFieldName(key) !== 'scrapedat');
  return Object.fromEntries(keys.sort().map((key) => [key, inKeyOrder(value[key])]));
}
