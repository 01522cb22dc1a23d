/** Where the sources are, and their keys. */
export interface SourceSettings {
  socrataUrl: string;
  socrataToken?: string;
  feeds?: string[];
  respiratoryUrl: string;
  pressUrl: string;
  jetstreamUrl: string;
  redditUrl: string;
  redditAuthUrl: string;
  redditClientId?: string;
  redditClientSecret?: string;
  redditUsername?: string;
  subreddits?: string[];
}

export interface Poll<Cursor> {
  settings: SourceSettings;
  /** What the last page that was published left, or undefined the first time. */
  cursor: Cursor | undefined;
  /** Set when the user asks for history back to this time, whatever the cursor says. */
  since?: Date;
  now: Date;
  signal: AbortSignal;
  /** For a firehose: whether a record concerns the city and health, or a watchlist. */
  concernsUs(record: object): boolean;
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

/** A live source. It only fetches: its records go to the log, in a shape that the parser knows. */
export interface Source<Cursor = unknown> {
  /** As its records' `source`. Its topic is `<name>.health`. */
  name: string;
  description: string;
  everyMinutes: number;
  /** The settings that it can't run without. */
  needs: (keyof SourceSettings)[];
  poll(poll: Poll<Cursor>): AsyncIterable<Page<Cursor>>;
}
