import { CaseUnit } from '../case-unit.ts';
import { type Level, SeasonLevels } from '../level.ts';
import type { Series } from '../series.ts';
import { type Growth, growthAt, looksUnfinished, NO_GROWTH } from '../trend.ts';
import { earsLimits } from './ears.ts';
import { seasonalLimits } from './seasonal.ts';

export const METHODS = ['seasonal', 'ears-c1', 'ears-c2', 'ears-c3'] as const;
export type Method = (typeof METHODS)[number];
export type Sensitivity = 'low' | 'normal' | 'high';

export interface Judgement extends Growth {
  count: number | null;
  expected: number | null;
  threshold: number | null;
  alert: boolean;
  status: 'judged' | 'missing' | 'too_little_history';
  /** Null without two earlier years. */
  level: Level | null;
}

export interface DetectOptions {
  method?: Method;
  /** The nominal probability of an alert on an ordinary day. */
  alpha?: number;
  /** The first index to evaluate. */
  from?: number;
  /** The last step is still being counted, so its trend and level are those of the step before. */
  unfinished?: boolean;
  /** For a series of weak evidence, and one of many: the test for a rare disease asks for much more. */
  cautious?: boolean;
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
  const { method = 'seasonal', alpha = alphaFor(method, 'normal'), cautious = false } = options;
  const from = Math.max(0, options.from ?? 0);
  const limits =
    method === 'seasonal'
      ? seasonalLimits(series, { alpha, from, cautious })
      : earsLimits(series.counts, method, alpha, from);
  const [levels, unit] = [new SeasonLevels(series), new CaseUnit()];
  const judgements: Judgement[] = [];
  for (const [index, count] of series.counts.entries()) {
    if (count !== null) unit.learn(count);
    if (index < from) continue;
    const limit = limits[index - from];
    if (count === null || !limit) {
      judgements.push(notJudged(count));
      continue;
    }
    const threshold = Math.max(0, limit.threshold);
    const alert = count > threshold;
    const finished = options.unfinished && index === series.counts.length - 1 ? index - 1 : index;
    judgements.push({
      ...{ count, expected: limit.expected, threshold, alert, status: 'judged' },
      ...growthAt(series, finished, unit.size),
      level: levels.at(
        series.stepDays > 1 && looksUnfinished(series.counts, index, 1, unit.size) ? index - 1 : finished,
        unit.size,
      ),
    });
  }
  return judgements;
}

export function notJudged(count: number | null): Judgement {
  const status = count === null ? 'missing' : 'too_little_history';
  return { count, expected: null, threshold: null, alert: false, status, ...NO_GROWTH, level: null };
}
