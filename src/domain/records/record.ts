import type { Step } from '../statistics/series.ts';

type RecordKind = 'post' | 'article' | 'complaint' | 'observation';

/** Where the source says a record is from. Nothing here has been checked against the city's boundaries. */
export interface PlaceHints {
  latitude?: number;
  longitude?: number;
  /** A postal code. */
  zip?: string;
  /** A district, or in a city without districts an area. */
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
  /** Only for a value from an imported table. */
  table?: TableFacts;
}

/** Cases at one place. Without coordinates, only their borough is known, if that. */
export type PlacedCount = [
  count: number,
  borough: string | null,
  neighborhood: string | null,
  latitude: number | null,
  longitude: number | null,
];

export interface TableFacts {
  /** Identifies the series within its data set. */
  key: string;
  /** Identifies the columns that the table was split by. */
  layout: string;
  subject: string;
  step: Step;
  rate: boolean;
  /** Where the value's cases are. Absent if another series has the same cases. */
  cases?: PlacedCount[];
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
  /** Its file gave it a date that can't be read, so it counts towards no day. */
  undated: boolean;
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
