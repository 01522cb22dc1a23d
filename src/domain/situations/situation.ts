import type { Level } from '../statistics/level.ts';
import type { Trend } from '../statistics/trend.ts';

export const SITUATION_SCOPES = ['local', 'elsewhere'] as const;
export const OUTCOMES_OF_CLOSING = ['confirmed', 'false_alarm'] as const;
export const SITUATION_STATES = ['open', 'acknowledged', 'ended', ...OUTCOMES_OF_CLOSING, 'withdrawn'] as const;
export type SituationScope = (typeof SITUATION_SCOPES)[number];
export type SituationState = (typeof SITUATION_STATES)[number];

/** Below this score, the first page and the brief set a situation apart as minor. */
export const MINOR_SCORE = 1;

export interface Headline {
  id: string;
  day: string;
  outlet: string;
  title: string;
  url: string | null;
}

/** What the evidence says, whatever anyone has done about it. */
export interface Assessment {
  scope: SituationScope;
  subject: string;
  title: string;
  summary: string;
  /** Null for the whole city, and for a situation elsewhere. */
  borough: string | null;
  /** Takes the place of `borough` in a city without districts. */
  neighborhood: string | null;
  /** The centre and size of its cluster. */
  cluster: { latitude: number; longitude: number; radius_km: number; neighborhoods: string[] } | null;
  /** The two-letter ISO code, and a US state's postal code. Null for a local situation. */
  country: string | null;
  region: string | null;
  first_day: string;
  last_day: string;
  /** Without new evidence, it ends after this day. */
  current_until: string;
  /** A seasonal wave with no alert on its total. */
  seasonal: boolean;
  trend: Trend | null;
  doubling_days: number | null;
  level: Level | null;
  /** Higher is more urgent. `reasons` says what it is made of. */
  score: number;
  reasons: string[];
  /** The kinds of series that show it. */
  kinds: string[];
  alert_ids: number[];
  /** These three are null for a local situation. */
  outlets: number | null;
  cases: number | null;
  deaths: number | null;
}

export interface Situation extends Assessment {
  id: number;
  state: SituationState;
  /** Who last acknowledged or closed it, unless it has reopened. */
  acknowledged_by: string | null;
  /** The latest news, for a situation elsewhere. */
  headlines: Headline[];
}

export interface SituationOptions {
  /** `local` by default. */
  scope?: SituationScope;
  /** Also those that have ended or were closed. */
  all?: boolean;
  /** As things stood on this day, from the data dated up to it. */
  date?: string;
  disease?: string;
  /** Also includes the situations of the whole city. */
  borough?: string;
}

export interface Breakdown {
  title: string;
  parts: { name: string; value: number }[];
}

export interface SituationDetail extends Situation {
  as_of: string;
  timeline: TimelineEntry[];
  notes: { at: string; by: string | null; action: string; note: string }[];
  breakdowns: Breakdown[];
}

export interface TimelineEntry {
  day: string;
  text: string;
  alert_id: number | null;
}
