import type { Series } from '../series.ts';
import { type Limit, normalLimit } from './limit.ts';

const BASELINE_STEPS = 7;
/** How many steps back a baseline may extend to make up for missing steps. */
const REACH = 28;
/** C2 and C3 leave out the latest steps, which may hold the start of an outbreak. */
const GUARD_STEPS = 2;

type Counts = Series['counts'];

/** The CDC's Early Aberration Reporting System, one limit for each step from `from` on. */
export function earsLimits(
  counts: Counts,
  method: 'ears-c1' | 'ears-c2' | 'ears-c3',
  alpha: number,
  from: number,
): (Limit | undefined)[] {
  const z = normalLimit(alpha);
  return counts.slice(from).map((count, offset) => {
    const index = from + offset;
    const baseline =
      count === null ? undefined : baselineBefore(counts, index - (method === 'ears-c1' ? 0 : GUARD_STEPS));
    if (!baseline) return undefined;
    const carried = method === 'ears-c3' ? excessAt(counts, index - 1) + excessAt(counts, index - 2) : 0;
    if (Number.isNaN(carried)) return undefined;
    const { mean, deviation } = baseline;
    return { expected: mean, threshold: deviation === 0 ? mean : mean + deviation * (z - carried) };
  });
}

function baselineBefore(counts: Counts, end: number): { mean: number; deviation: number } | undefined {
  const known = counts.slice(Math.max(0, end - REACH), Math.max(0, end)).filter((count) => count !== null);
  const values = known.slice(-BASELINE_STEPS);
  const [first] = values;
  if (first === undefined || values.length < BASELINE_STEPS) return undefined;
  // Summing differences keeps the mean of equal fractions exact, so that a flat series never exceeds it.
  const mean = first + values.reduce((sum, value) => sum + (value - first), 0) / BASELINE_STEPS;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return { mean, deviation: Math.sqrt(squares / (BASELINE_STEPS - 1)) };
}

/** The amount by which a step's C2 statistic exceeds 1. NaN if the step has no baseline. */
function excessAt(counts: Counts, index: number): number {
  const baseline = baselineBefore(counts, index - GUARD_STEPS);
  if (!baseline) return Number.NaN;
  const rise = (counts[index] ?? 0) - baseline.mean;
  return rise > 0 ? Math.max(0, rise / baseline.deviation - 1) : 0;
}
