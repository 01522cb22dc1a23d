import { isWideTable } from '../../../domain/records/containers/wide-table.ts';
import { Fields, normalizeFieldName } from '../../../domain/records/fields.ts';
import type { JsonObject } from '../../../domain/records/json.ts';
import { ID_FIELDS, TEXT_FIELDS, TIME_FIELDS } from '../../../domain/records/shapes/general.ts';
import { isContentField, shapeOf } from '../../../domain/records/shapes/index.ts';
import { truncateText } from '../../../domain/records/text.ts';
import { looksLikeData } from '../../../domain/tables/columns/find.ts';
import type { ReadOptions } from '../options.ts';

const MAX_COLUMNS_SHOWN = 12;

const ROLES = [
  { option: 'textColumn', flag: '--text-column', field: 'text', usual: TEXT_FIELDS.map(normalizeFieldName) },
  { option: 'idColumn', flag: '--id-column', field: 'id', usual: ID_FIELDS.map(normalizeFieldName) },
  { option: 'timeColumn', flag: '--time-column', field: 'created_at', usual: TIME_FIELDS.map(normalizeFieldName) },
] as const;

/** How many of a line's cells are names that the reader knows. */
export function knownColumns(cells: string[], options: ReadOptions): number {
  const names = ROLES.flatMap(({ option, usual }) => [...usual, options[option] ?? 'label']);
  const known = new Set(names.map(normalizeFieldName));
  const found = cells.filter((cell) => known.has(normalizeFieldName(cell)) || isContentField(cell));
  return isWideTable(cells) ? cells.length : found.length;
}

/** Whether a table with these columns, or a record with these fields, contains text, a complaint or a count. */
function hasContent(columns: string[], object: JsonObject = {}): boolean {
  return columns.some(isContentField) || shapeOf(new Fields(object)) !== undefined || isWideTable(columns);
}

/** Describes what a file with these columns lacks and how to fix it. Returns undefined if nothing is missing. */
export function whatIsMissing(columns: string[], options: ReadOptions, object?: JsonObject): string | undefined {
  if (options.table) return undefined;
  for (const { option, flag } of ROLES) {
    const name = options[option];
    if (name === undefined || columns.some((column) => normalizeFieldName(column) === normalizeFieldName(name)))
      continue;
    return `it has no column ${JSON.stringify(name)} (${describe(columns)}). Set ${flag} to an existing column.`;
  }
  const names = columns.map(normalizeFieldName);
  if (
    options.textColumn === undefined &&
    names.includes('metric') &&
    !names.includes('value') &&
    !hasContent(
      columns.filter((_, index) => names[index] !== 'metric'),
      object,
    )
  )
    return `it has a column "metric" but no column "value" (${describe(columns)}). Add it, or name the column of counts with "tocsin import --count-column".`;
  if (options.textColumn !== undefined || hasContent(columns, object)) return undefined;
  return `it has no text column (${describe(columns)}). Use --text-column to name the column that holds the text. For a table of counts, samples or cases, use "tocsin import".`;
}

/**
 * Copies the user's chosen columns to the names that the parser reads. A conflicting field gets the prefix `unused_`.
 */
export function mapColumns(object: JsonObject, options: ReadOptions): JsonObject {
  const roles = ROLES.filter(({ option }) => options[option] !== undefined);
  if (roles.length === 0) return object;
  const entries = Object.entries(object).flatMap(([key, value]) => {
    const name = normalizeFieldName(key);
    const chosen = roles.filter(({ option }) => normalizeFieldName(options[option] ?? '') === name);
    const conflicts = roles.some((role) => role.usual.includes(name) && !chosen.includes(role));
    const copies = chosen
      .filter(({ usual }) => !usual.includes(name))
      .map(({ field }) => [field === 'created_at' && name.endsWith('utc') ? 'created_utc' : field, value]);
    return [[conflicts ? `unused_${key}` : key, value], ...copies];
  });
  return Object.fromEntries(entries);
}

/** A first line that is not a header may be someone's post, which an error must not repeat. */
function describe(columns: string[]): string {
  const words = columns.map((column) => column.trim().split(/\s+/).length);
  const isProse =
    columns.length === 1 ? words[0] !== 1 : words.filter((count) => count > 5).length > columns.length / 8;
  if (isProse) return 'its first line is not a header';
  if (columns.some(looksLikeData)) return 'its first line holds dates or numbers';
  const shown = columns.slice(0, MAX_COLUMNS_SHOWN).map((column) => JSON.stringify(truncateText(column, 40)));
  return `its columns are ${shown.join(', ')}${columns.length > shown.length ? ' and more' : ''}`;
}
