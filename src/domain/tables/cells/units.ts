import type { JsonObject } from '../../records/json.ts';

const UNIT = new RegExp(
  `^(?:${[
    '[-–—%#°]|°[cfnw]|n|no\\.|count|number|percent(?:age)?|rate|cases|visits|people|persons|points|votes',
    '(?:\\S+ )?per (?:cent|day|week|[\\d,. ]+k?)(?: \\p{L}+)?',
    '(?:decimal )?deg(?:rees?)?(?:[ _](?:north|east))?|k?m|mi|ft|m?s|sec(?:onds)?|min(?:utes)?|h|hours|days?|weeks?|years?',
    'utc|gmt|e[sd]?t|iso ?8601|(?:yy|yyyy|mm|dd|hh|ss)(?:[-/.: t](?:yy|yyyy|mm|dd|hh|ss))+',
    'text|string|int(?:eger)?|float|numeric|date|datetime|timestamp',
  ].join('|')})$`,
  'iu',
);
const BRACKETED = /^[([]\s*(.*?)\s*[)\]]$/;
const MAX_UNIT_LENGTH = 40;

/** Whether a table's row holds only units, formats or dashes. A single plain word, such as "cases", may be a post. */
export function isUnitsRow(row: JsonObject): boolean {
  const cells = Object.values(row).map((cell) => String(cell).trim());
  const filled = cells.filter(Boolean);
  if (!filled.every((cell) => cell.length <= MAX_UNIT_LENGTH && UNIT.test(cell.replace(BRACKETED, '$1')))) return false;
  return filled.length > 1 || (cells.length > 1 && filled.some((cell) => !/^\p{L}+$/u.test(cell)));
}
