import type { TableOptions } from '../../domain/tables/table.ts';
import type { TableInput } from '../../platform/files/tables/table-file.ts';
import type { SettingDefinition, SettingValues } from '../../platform/settings/definition.ts';
import type { Level } from '../notices/index.ts';

interface SourceSetting extends SettingDefinition {
  /** Its value is removed from every error message. */
  secret?: boolean;
  /** The source can't run without it. */
  required?: boolean;
}

/** Keyed by setting name, which must be unique among all settings. */
export type SourceSettings = Record<string, SourceSetting>;

export interface Poll<Cursor, Settings extends SourceSettings = SourceSettings> {
  settings: SettingValues<Settings>;
  /** The cursor of the last published page, or undefined on the first poll. */
  cursor: Cursor | undefined;
  /** Set when the user asks for history back to this time, whatever the cursor says. */
  since?: Date;
  now: Date;
  signal: AbortSignal;
  /** Pass it to `request`. Undefined for Tocsin's own. */
  userAgent?: string;
  /** Reports records that this poll could not get. `status` shows the message for a week. */
  warn(message: string): Promise<void>;
  /** For a firehose: whether a record is about health in the city, or could match a watchlist. */
  isOfInterest(record: object): boolean;
  /** The subreddits of the city, its districts and its neighbourhoods. */
  citySubreddits(): string[];
  /** Filters these record ids to those that are stored. */
  stored(ids: string[]): Promise<string[]>;
  /** This source's stored records starting at a time, in id order. */
  storedSince(range: { since: Date; after: string; limit: number }): Promise<{ id: string; url: string | null }[]>;
}

/** The cursor, which is JSON, is saved only after the records are published. */
export interface Page<Cursor> {
  records: object[];
  /** A table to import as the source's data set. */
  table?: Required<TableInput> & { options: TableOptions };
  cursor: Cursor;
}

/**
 * A live source. It only fetches: its records go to the log, in a shape that the parser knows. Every command loads a
 * built-in source's file to read its settings, so the file must import npm packages only inside `poll`.
 */
export interface Source<Cursor = unknown, Settings extends SourceSettings = SourceSettings> {
  /** The value of its records' `source` field. Its topic is `<name>.health`. */
  name: string;
  description: string;
  everyMinutes: number;
  /** What a user must know about the service's terms. It is shown whenever the source is enabled, tested or fetched. */
  terms?: string;
  /** Each setting becomes a flag, an environment variable, a key in `tocsin.yaml` and an option of the client. */
  settings: Settings;
  poll(poll: Poll<Cursor, Settings>): AsyncIterable<Page<Cursor>>;
  /** After a successful poll: what its cursor shows to be wrong, although the service answers. */
  review?(cursor: Cursor, now: Date): Record<Level, string[]>;
}
