import type { Series } from '../series.ts';
import { earsLimits } from './ears.ts';
import type { Limit } from './limit.ts';
import { seasonalLimits } from './seasonal.ts';

export const METHODS = ['seasonal', 'ears-c1', 'ears-c2', 'ears-c3'] as const;
export type Method = (typeof METHODS)[number];
export type Sensitivity = 'low' | 'normal' | 'high';

export interface Judgement {
  count: number | null;
  expected: number | null;
  threshold: number | null;
  alert: boolean;
  status: 'judged' | 'missing' | 'too_little_history';
}

export interface DetectOptions {
  method?: Method;
  /** The nominal probability of an alert on an ordinary day. */
  alpha?: number;
  /** The first index to evaluate. */
  from?: number;
}

const ALPHAS: Record<Method, Record<Sensitivity, number>> = {
  seasonal: { low: 0.0003, normal: 0.004, high: 0.02 },
  'ears-c1': { low: 0.0001, normal: 0.001, high: 0.025 },
  'ears-c2': { low: 0.0001, normal: 0.001, high: 0.025 },
  'ears-c3': { low: 0.001, normal: 0.025, high: 0.05 },
};

export function alphaFor(method: Method, sensitivity: Sensitivity): number {
  return ALPHAS[method][sensitivity];
}

/** Evaluates each step from `from` onwards, against a threshold computed only from earlier steps. */
export function detect(series: Series, options: DetectOptions = {}): Judgement[] {
  const { method = 'seasonal', alpha = alphaFor(method, 'normal') } = options;
  const from = Math.max(0, options.from ?? 0);
  const limits =
    method === 'seasonal' ? seasonalLimits(series, alpha, from) : earsLimits(series.counts, method, alpha, from);
  return series.counts.slice(from).map((count, index) => judge(count, limits[index]));
}

function judge(count: number | null, limit: Limit | undefined): Judgement {
  if (count === null || !limit) {
    const status = count === null ? 'missing' : 'too_little_history';
    return { count, expected: null, threshold: null, alert: false, status };
  }
  const threshold = Math.max(0, limit.threshold);
  return { count, expected: limit.expected, threshold, alert: count > threshold, status: 'judged' };
}
