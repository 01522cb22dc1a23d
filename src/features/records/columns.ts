// The columns of `records`, declared once. Saving, reading and exporting all take their lists from here,
// and the compiler checks each list against its type.
import type { Findings } from '../../domain/analysis/findings.ts';
import type { Place } from '../../domain/city/place.ts';
import type { SourceRecord } from '../../domain/records/record.ts';
import type { ColumnTypes } from '../../platform/postgres/unnest.ts';

/** The fields of a parsed record that are stored as they are. Watchlists parse the others again from `original`. */
export type ParsedFields = Omit<
  SourceRecord,
  'id' | 'time' | 'complaintType' | 'links' | 'hashtags' | 'repost' | 'score'
>;

export const PARSED_COLUMNS: ColumnTypes<ParsedFields> = {
  source: 'text',
  kind: 'text',
  text: 'text',
  author: 'text',
  url: 'text',
  link: 'text',
  hints: 'jsonb',
  observation: 'jsonb',
  undated: 'boolean',
};

/** In export order. */
export const FINDING_COLUMNS: ColumnTypes<Findings> = {
  relevant: 'boolean',
  reason: 'text',
  confidence: 'float8',
  severity: 'text',
  diseases: 'text[]',
  symptoms: 'text[]',
  hazards: 'text[]',
  syndromes: 'text[]',
  mention: 'text',
  sentiment: 'text',
  sentiment_probability: 'float8',
  matches: 'jsonb',
  lexicon_version: 'text',
  category: 'text',
  reported_diseases: 'text[]',
  scope: 'text',
  event: 'jsonb',
};

export const PLACE_COLUMNS: ColumnTypes<Place> = {
  borough: 'text',
  neighborhood: 'text',
  latitude: 'float8',
  longitude: 'float8',
  zip: 'text',
  location_source: 'text',
  location_precision: 'text',
  places: 'jsonb',
};

/** Identifies the message that a record's stored version came in. Versions are compared by these columns, in order. */
export const VERSION_COLUMNS = ['logged_at', 'topic', 'partition', 'offset'] as const;

/** The names in a list of columns. */
export function columnNames<Types extends object>(types: Types): (keyof Types & string)[] {
  return Object.keys(types) as (keyof Types & string)[];
}

/** A list of columns for SQL, such as `r."topic", r."offset"`. */
export function columnList(names: readonly string[], table?: string): string {
  return names.map((name) => `${table ? `${table}.` : ''}"${name}"`).join(', ');
}

/** SQL for a value that identifies the stored version of a record. */
export function versionOf(table: string): string {
  return `concat_ws('/', extract(epoch from ${table}.logged_at), ${columnList(VERSION_COLUMNS.slice(1), table)})`;
}

/** SQL for the hash that the API and Chroma expose instead of a record's author. */
export const AUTHOR_HASH =
  "left(encode(sha256(convert_to((select salt from salt) || lower(author), 'UTF8')), 'hex'), 16)";
