type RecordKind = 'post' | 'article' | 'complaint' | 'observation';

/** Where the source says a record is from. Nothing here has been checked against the city's boundaries. */
export interface PlaceHints {
  latitude?: number;
  longitude?: number;
  zip?: string;
  borough?: string;
  subreddit?: string;
}

/** One row of an official series. */
export interface Observation {
  /** Identifies the series within its source: metric, submetric and unit. */
  series: string;
  metric: string;
  submetric: string | null;
  value: number;
  unit: string | null;
}

/** What every source shape is parsed into. Its strings hold no NUL and no lone surrogate. */
export interface SourceRecord {
  /** `<source>:<the source's own id>`, short enough for an index. */
  id: string;
  source: string;
  kind: RecordKind;
  text: string;
  /** Null when the record has no usable time of its own. */
  time: Date | null;
  /** Null when unknown, or a placeholder such as `[deleted]`. */
  author: string | null;
  /** Where a person can read the record itself. */
  url: string | null;
  /** The URL of the article that the record is, or that it shares without comment. */
  link: string | null;
  /** Up to 50 http and https URLs that the record links to: from the source's own fields, or else from the text. */
  links: string[];
  /** Without the `#`. Only the hashtags that the source lists separately from the text. */
  hashtags: string[];
  /** A retweet, a crosspost or a repost. */
  repost: boolean;
  /** Votes or likes, else 0. */
  score: number;
  hints: PlaceHints;
  complaintType: string | null;
  observation: Observation | null;
}
