import type { Level } from '../../statistics/level.ts';
import { addDays, DAY_MS, daysBetween, type Series } from '../../statistics/series.ts';
import type { Growth, Trend } from '../../statistics/trend.ts';

export const KINDS = ['personal', 'complaints', 'official', 'discussion', 'watchlist'] as const;
export type Kind = (typeof KINDS)[number];

/** A series with its results from detection. The arrays have an element for each step. */
export interface JudgedSeries extends Series {
  is_rate: boolean;
  expected: (number | null)[];
  trends: (Trend | null)[];
  doubling_days: (number | null)[];
  levels: (Level | null)[];
}

/** A step of a series. For a daily series, `value` is the total of the week that ends that day, or a rate's mean. */
export interface Reading extends Growth {
  day: string;
  value: number;
  /** What the baseline expected of the same steps. */
  expected: number | null;
  /** The value of a later step, which was passed over because it looks unfinished. */
  partial?: number;
  level: Level | null;
}

export interface Span {
  first_day: string;
  last_day: string;
}

export interface Circle {
  latitude: number;
  longitude: number;
  radius_km: number;
  neighborhoods: string[];
}

/** What one series shows over some days: an alert, or a seasonal wave. */
export interface Stretch extends Span {
  type: 'rise' | 'cluster' | 'wave';
  observed: number;
  expected: number | null;
  /** The records, with those of one author or one story counted once. Null for official counts. */
  independent: number | null;
  /** The division of its records, if most have one and it is the same. */
  only_division: string | null;
  /** Null for a cluster. `latest` may be a little after `last_day`. */
  peak: Reading | null;
  latest: Reading | null;
}

/** A stretch with the facts of its series. Situations are made of these. */
export interface Signal extends Stretch {
  series: string;
  kind: Kind;
  subject: string;
  /** The series' short name. */
  name: string;
  division: string | null;
  step_days: number;
  is_rate: boolean;
  /** It covers everyone in its area. */
  is_whole: boolean;
  /** One report was enough to raise it. */
  is_single: boolean;
  alert_id: number | null;
  cluster: Circle | null;
}

export function lengthOf({ first_day, last_day }: Span): number {
  return daysBetween(first_day, last_day) + 1;
}

/** The days that two spans share. If they share none, minus the days between them. */
export function overlapOf(one: Span, other: Span): number {
  const first = Math.max(Date.parse(one.first_day), Date.parse(other.first_day));
  return (Math.min(Date.parse(one.last_day), Date.parse(other.last_day)) - first) / DAY_MS + 1;
}

export function spanOf(spans: readonly Span[]): Span {
  let [first_day, last_day] = ['9999', ''];
  for (const span of spans) {
    if (span.first_day < first_day) first_day = span.first_day;
    if (span.last_day > last_day) last_day = span.last_day;
  }
  return { first_day, last_day };
}

/** How long after its last day a signal still counts as current. Official counts are published weeks late. */
export function quietDaysOf({ kind, step_days, is_single }: Pick<Signal, 'kind' | 'step_days' | 'is_single'>): number {
  // The last day of a signal on a month or a quarter is that period's first day.
  return (kind === 'official' || is_single ? 21 : 7) + (step_days > 7 ? step_days : 0);
}

/** The last day on which a signal is current. It ends early if later counts have come, and were normal. */
export function currentUntil(signal: Signal): string {
  const { last_day, latest, step_days, is_single } = signal;
  const enough = addDays(last_day, step_days > 7 ? step_days - 3 : Math.max(8, 2 * step_days));
  return !is_single && latest && latest.day >= enough ? addDays(enough, -1) : addDays(last_day, quietDaysOf(signal));
}

/** The cases a day above what was expected. */
export function excessOf(signal: Signal): number {
  return (signal.observed - (signal.expected ?? 0)) / (lengthOf(signal) + signal.step_days - 1);
}

/** Discussion and watchlist mentions show what people talk about, and not that anyone is ill. */
export function isTalk({ kind }: { kind: Kind }): boolean {
  return kind === 'discussion' || kind === 'watchlist';
}
