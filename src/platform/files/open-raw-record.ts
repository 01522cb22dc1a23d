import { MAX_RECORD_BYTES } from '../../domain/records/limits.ts';
import { type OpenedMessage, openMessage } from '../../domain/records/message.ts';
import { LOOKAHEAD, type RawRecord } from './cursor.ts';
import { decodeWindows1252, isWindows1252 } from './encoding.ts';

// Escaping makes an exported row larger than the record in it, and the size limit applies only to the record.
const MAX_BYTES = LOOKAHEAD - 1;
// The pattern also matches an unclosed string, so that no string is scanned twice.
const STRING_OR_NAN = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?Infinity|NaN/g;

/**
 * Decodes a raw record, and repairs two things accepted only in files: Windows-1252, and the bare NaN in Python's JSON.
 */
export function openRawRecord({ value }: RawRecord, warn?: (warning: string) => void): OpenedMessage {
  let message = openMessage(value, MAX_BYTES);
  if (message.content === 'not-utf8' && isWindows1252(value)) {
    warn?.('it is not UTF-8, and is read as Windows-1252. If letters look wrong, save it as UTF-8.');
    message = openMessage(Buffer.from(decodeWindows1252(value)), MAX_BYTES);
  }
  if (message.content !== 'not-json' || message.exported || message.value.length > MAX_RECORD_BYTES) return message;
  const json = message.value.toString('latin1').replace(STRING_OR_NAN, (token) => (token[0] === '"' ? token : 'null'));
  const repaired = openMessage(Buffer.from(json, 'latin1'), MAX_BYTES);
  return typeof repaired.content === 'string' ? message : repaired;
}
