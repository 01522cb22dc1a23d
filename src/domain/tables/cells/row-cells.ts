import { isObject, type JsonObject } from '../../records/json.ts';
import { cleanText } from '../../records/text.ts';

/** An object's values as trimmed text. A nested object's fields become columns such as `location.lat`. */
export function cellsOf(object: JsonObject, prefix = '', cells: Record<string, string> = {}): Record<string, string> {
  for (const name of Object.keys(object)) {
    const value = object[name];
    if (isObject(value)) cellsOf(value, `${prefix}${name}.`, cells);
    else cells[prefix + name] = value === null ? '' : cleanText(String(value)).trim();
  }
  return cells;
}
