import { isUtf8 } from 'node:buffer';
import { MAX_DEPTH } from './limits.ts';
import type { Fault } from './rejection.ts';

export type JsonObject = Record<string, unknown>;

export interface DecodedObject {
  object: JsonObject;
  /** Valid JSON, with no NUL and no lone surrogate except as escapes. */
  json: string;
}

// Matches the start of a truncated emoji, or an encoded lone surrogate.
const HALF_EMOJI = /\xf0(?:\x9f[\x80-\xbf]?)?(?![\x80-\xbf])|\xed[\xa0-\xbf][\x80-\xbf]/g;
const LONG_INTEGER = /[:,[]\s*-?\d{16}/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Integers above 2^53 are returned as strings, with all their digits. */
export function decodeObject(bytes: Buffer): DecodedObject | Fault {
  if (!isUtf8(bytes) && !isUtf8(withoutHalfEmoji(bytes))) return 'not-utf8';
  const json = bytes.toString().trim().replaceAll('\0', '\\u0000');
  if (!json) return 'empty';
  if (isTooDeep(json)) return 'too-deep';
  let object: unknown;
  try {
    object = JSON.parse(json);
  } catch {
    return 'not-json';
  }
  if (!isObject(object)) return 'not-object';
  return { json, object: LONG_INTEGER.test(json) ? JSON.parse(quoteLongIntegers(json)) : object };
}

function withoutHalfEmoji(bytes: Buffer): Buffer {
  return Buffer.from(bytes.toString('latin1').replace(HALF_EMOJI, '?'), 'latin1');
}

function quoteLongIntegers(json: string): string {
  return json.replace(STRING_OR_NUMBER, (token) =>
    /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token,
  );
}

/** Uses `indexOf`, which is much faster than looping over the characters. */
function countOf(char: string, json: string): number {
  let count = 0;
  for (let at = json.indexOf(char); at >= 0; at = json.indexOf(char, at + 1)) count++;
  return count;
}

function isTooDeep(json: string): boolean {
  if (countOf('{', json) + countOf('[', json) <= MAX_DEPTH) return false;
  let depth = 0;
  let inString = false;
  for (let at = 0; at < json.length; at++) {
    const char = json[at];
    if (inString) {
      if (char === '\\') at++;
      else if (char === '"') inString = false;
    } else if (char === '"') inString = true;
    else if (char === '}' || char === ']') depth--;
    else if ((char === '{' || char === '[') && ++depth > MAX_DEPTH) return true;
  }
  return false;
}
