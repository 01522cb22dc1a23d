import type { SettingDefinition, SettingValues } from '../../platform/settings/definition.ts';

interface SourceSetting extends SettingDefinition {
  /** Its value is removed from every error message. */
  secret?: boolean;
  /** The source can't run without it. */
  required?: boolean;
}

/** By name, which must differ from that of every other setting. */
export type SourceSettings = Record<string, SourceSetting>;

export interface Poll<Cursor, Settings extends SourceSettings = SourceSettings> {
  settings: SettingValues<Settings>;
  /** What the last page that was published left, or undefined the first time. */
  cursor: Cursor | undefined;
  /** Set when the user asks for history back to this time, whatever the cursor says. */
  since?: Date;
  now: Date;
  signal: AbortSignal;
  /** For a firehose: whether a record concerns the city and health, or a watchlist. */
  isOfInterest(record: object): boolean;
  /** The subreddits of the city, its boroughs and its neighbourhoods. */
  citySubreddits(): string[];
  /** Of these record ids, those that are stored. */
  stored(ids: string[]): Promise<string[]>;
  /** This source's stored records from a time on, in order of id. */
  storedSince(range: { since: Date; after: string; limit: number }): Promise<{ id: string; url: string | null }[]>;
}

/** The cursor, which is JSON, is saved only after the records are published. */
export interface Page<Cursor> {
  records: object[];
  cursor: Cursor;
}

/**
 * A live source. It only fetches: its records go to the log, in a shape that the parser knows. Every command loads its
 * file for the settings, so it imports npm packages only inside `poll`.
 */
export interface Source<Cursor = unknown, Settings extends SourceSettings = SourceSettings> {
  /** As its records' `source`. Its topic is `<name>.health`. */
  name: string;
  description: string;
  everyMinutes: number;
  /** Each becomes a flag, a variable, a key in `tocsin.yaml` and an option of the client. */
  settings: Settings;
  poll(poll: Poll<Cursor, Settings>): AsyncIterable<Page<Cursor>>;
}
