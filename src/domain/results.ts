// What commands print and the client returns. Imports only plain types, so that users need no other types to compile.

import type { Correction } from './analysis/correction.ts';
import type { Findings } from './analysis/findings.ts';
import type { Category, Scope } from './analysis/labels.ts';
import type { Place } from './city/place.ts';
import type { State } from './records/outcomes.ts';

/** A stored record, as users see it. */
export interface RecordJson extends Findings, Place {
  id: string;
  source: string;
  /** ISO 8601. */
  time: string;
  /** `first_seen` when the record had no usable time of its own. */
  time_source: 'record' | 'first_seen';
  first_seen: string;
  text: string;
  url: string | null;
  outcome: State;
  duplicate_of: string | null;
  /** Retention has removed its text. */
  expired: boolean;
  /** `series`, `value` and `unit` are null unless the record is an observation. */
  series: string | null;
  value: number | null;
  unit: string | null;
  /** What an analyst has corrected or confirmed. */
  correction: Correction | null;
}

export interface Analysis extends Findings, Place {
  id: string;
  /** ISO 8601, or null when the record has no usable time. */
  time: string | null;
  text: string;
}

export interface Filters {
  /** Any name of the disease: `flu` means Influenza. */
  disease?: string;
  /** A district, or in a city without districts an area. */
  borough?: string;
  source?: string;
  category?: Category;
  scope?: Scope;
  /** A day (`2026-03-01`, in the city) or a time. */
  since?: string | Date;
  /** Same format as `since`. A day is included in full. */
  until?: string | Date;
}

export interface SearchOptions extends Filters {
  /** 10 by default. */
  limit?: number;
}

export interface SearchResult extends RecordJson {
  /** Cosine similarity to the search text: 1 is the same meaning. */
  score: number;
}

export type Totals = Record<State | 'rejected', number>;

export interface SourceStatus {
  name: string;
  description: string;
  state: 'off' | 'on' | 'failing' | 'overdue';
  every_minutes: number;
  /** The environment variables that must be set before the source can run. */
  needs: string[];
  last_success: string | null;
  /** Reset to null after a success. */
  last_error: string | null;
}

export interface Status extends Totals {
  /** Null when Chroma is unreachable. */
  vectors: number | null;
  /** The number of log offsets that no committed batch covers. Null when Kafka is unreachable. */
  lag: number | null;
  /** Outgoing messages that are not sent yet. */
  outbox: number;
  sources: { source: string; records: number; newest: string; last_success: string }[];
  /** The enabled live sources. */
  live_sources: SourceStatus[];
  failing: { batch: string; state: 'retrying' | 'parked'; cause: string }[];
  /** The latest ranges of offsets that were gone from the log before they could be read. */
  gaps: { topic: string; partition: number; start: number; end: number; reason: string }[];
  /** The backfills that have not finished. */
  backfills: { id: number; state: string; done: number; total: number }[];
  /** Problems that need the user's attention, each with its fix. */
  problems: string[];
  /** Limits of the data that an analyst should know, such as a series that was left out. They need no repair. */
  warnings: string[];
  /** The latest webhook deliveries and emails that were set aside. */
  failed_deliveries: { id: string; cause: string; failed_at: string }[];
  /** How many records have lost their text to retention. */
  expired: number;
  /** How long the embedded log keeps output topics. Null for ever. */
  output_retention_days: number | null;
  /** Null for a service that is not running. */
  urls: { dashboard: string | null; temporal: string | null };
}

/** A record is selected if it matches every option that is set. Times are event times. */
export interface BackfillOptions extends Pick<Filters, 'since' | 'until'> {
  topics?: string[];
  sources?: string[];
  partition?: number;
  fromOffset?: number;
  /** Inclusive. */
  toOffset?: number;
  /** Only records that were analysed with terms, places or models other than the current ones. */
  stale?: boolean;
  /** The id of a backfill to resume, instead of a range. */
  resume?: number;
}

export interface BackfillReport {
  id: number;
  /** `parked` when the backfill reached the end but some batches failed repeatedly. */
  state: 'done' | 'cancelled' | 'parked';
  read: number;
  changed: number;
  /** Counts by old and new state. If the two are equal, the analysis changed. `unread` marks a new record. */
  changes: { from: string; to: string; records: number }[];
}
