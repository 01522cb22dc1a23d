import type { Signal, Span } from './signals/signal.ts';
import type { Assessment } from './situation.ts';

/** A piece of evidence by which a situation is recognised again. */
export interface Part extends Span {
  key: string;
}

/** How large a situation is, by measures that are comparable from day to day, such as the reports so far. */
export type Extent = Record<string, number>;

/** A situation as it is worked out from the evidence, before it has an id. */
export interface Draft extends Assessment {
  parts: Part[];
  extent: Extent;
  /** The most telling first. */
  signals: Signal[];
  /** For a situation elsewhere, its records, newest first. */
  record_ids: string[];
}

/** Whether a measure has grown by a factor, a new kind of evidence has come, or the level has risen to high or above. */
export function isWorse(before: Extent, now: Extent, factor = 2): boolean {
  return Object.entries(now).some(([measure, size]) =>
    measure === 'level' ? size > (before.level ?? 0) : size > 0 && size >= factor * (before[measure] ?? 0),
  );
}

/** The larger of each measure, so that a dip and a return is not taken for news. */
export function largest(one: Extent, other: Extent): Extent {
  const measures = Object.keys({ ...one, ...other });
  return Object.fromEntries(measures.map((measure) => [measure, Math.max(one[measure] ?? 0, other[measure] ?? 0)]));
}
