// Publishers make mistakes, such as one disease's figures under another's name. A breakdown's own total shows them.

type Days = Record<string, number>;

/** Categories may overlap, and totals may be revised first, so only a breakdown this many times its total is wrong. */
const FAR_ABOVE = 2;
/** Small counts and rounded percentages can double by chance. */
const SLACK = { count: 10, rate: 0.5 };
/** A breakdown that is wrong this often among its latest periods is not trusted in any. */
const RECENT_PERIODS = 52;
const SYSTEMATIC = { periods: 3, share: 0.1 };

export interface Implausible {
  /** The days on which the parts are far above the total, in order. */
  days: string[];
  /** Whether that happens so often that the other days can't be trusted either. */
  systematic: boolean;
  worst: { day: string; parts: number; total: number };
}

/** Counts must not add up to far more than their total. Rates average to theirs, so the lowest must not be far above it. */
export function checkBreakdown(total: Days, parts: Days[], kind: 'count' | 'rate'): Implausible | undefined {
  const compared = Object.entries(total)
    .sort()
    .flatMap(([day, value]) => {
      const values = parts.flatMap((part) => part[day] ?? []);
      if (values.length < (kind === 'rate' ? Math.max(2, parts.length) : 1)) return [];
      return [{ day, total: value, parts: kind === 'rate' ? Math.min(...values) : values.reduce((a, b) => a + b) }];
    });
  const isWrong = (period: Implausible['worst']): boolean =>
    period.parts > Math.max(FAR_ABOVE * period.total, period.total + SLACK[kind]);
  const wrong = compared.filter(isWrong);
  const [worst] = wrong.toSorted((a, b) => b.parts - b.total - (a.parts - a.total));
  if (!worst) return undefined;
  const recent = compared.slice(-RECENT_PERIODS);
  const needed = Math.max(Math.min(SYSTEMATIC.periods, recent.length), SYSTEMATIC.share * recent.length);
  return { days: wrong.map(({ day }) => day), systematic: recent.filter(isWrong).length >= needed, worst };
}
