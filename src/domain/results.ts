// What commands print and the client returns. It imports only plain types, so that a user's compiler needs no others.
import type { Findings } from './analysis/findings.ts';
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
  /** These three are null but for an observation. */
  series: string | null;
  value: number | null;
  unit: string | null;
}

export interface Analysis extends Findings, Place {
  id: string;
  /** ISO 8601, or null when the record has no usable time. */
  time: string | null;
  text: string;
}

export interface Filters {
  /** By any of its names: `flu` is Influenza. */
  disease?: string;
  borough?: string;
  source?: string;
  /** A day (`2026-03-01`, in New York) or a time. */
  since?: string | Date;
  /** The same. A day counts whole. */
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
  /** The variables that must be set before it can run. */
  needs: string[];
  last_success: string | null;
  /** Null again after a success. */
  last_error: string | null;
}

export interface Status extends Totals {
  /** Null when Chroma can't be asked. */
  vectors: number | null;
  /** Offsets in the log that no committed batch covers. Null when Kafka can't be asked. */
  lag: number | null;
  /** Outgoing messages that are not sent yet. */
  outbox: number;
  sources: { source: string; records: number; newest: string; last_success: string }[];
  /** Those that are turned on. */
  live_sources: SourceStatus[];
  failing: { batch: string; state: 'retrying' | 'parked'; cause: string }[];
  /** The latest ranges of offsets that were gone from the log before they could be read. */
  gaps: { topic: string; partition: number; start: number; end: number; reason: string }[];
  /** Those that have not finished. */
  backfills: { id: number; state: string; done: number; total: number }[];
  /** What needs the user's attention, each with its cure. */
  problems: string[];
  /** Null for what is not running. */
  urls: { dashboard: string | null; temporal: string | null };
}

/** A record is taken if it passes every part that is given. Times are event times. */
export interface BackfillOptions extends Pick<Filters, 'since' | 'until'> {
  topics?: string[];
  sources?: string[];
  partition?: number;
  fromOffset?: number;
  /** Included. */
  toOffset?: number;
  /** Only records that were analysed with other terms, places or models than today's. */
  stale?: boolean;
  /** The id of a backfill to go on with, in place of a range. */
  resume?: number;
}

export interface BackfillReport {
  id: number;
  /** `parked` when it reached the end, but for batches that kept failing. */
  state: 'done' | 'cancelled' | 'parked';
  read: number;
  changed: number;
  /** By state before and after. Where the two are the same, the analysis changed. `unread` is a record that is new. */
  changes: { from: string; to: string; records: number }[];
}
