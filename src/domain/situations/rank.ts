// How urgent a local situation is. Each factor that counts gives its reason.

import { describeDoubling } from '../statistics/course.ts';
import type { Evidence } from './evidence.ts';
import type { Reading } from './signals/signal.ts';
import { isTalk } from './signals/signal.ts';
import type { Gravity } from './subjects.ts';
import { joinWithAnd, timesUsual, USUALLY_NONE } from './wording.ts';

export type Factor = [points: number, reason: string];

export const GRAVITY_FACTORS: Record<Gravity, Factor> = {
  grave: [5, 'a grave disease'],
  serious: [2.5, 'a serious disease'],
  ordinary: [1, ''],
  minor: [-1, 'a minor problem'],
};
const KIND_WORDS = {
  personal: 'reports',
  complaints: 'complaints',
  official: 'official counts',
  discussion: 'discussion',
  watchlist: 'watchlist mentions',
};
const LEVEL_POINTS = { low: 0, moderate: 0.7, high: 1.8, very_high: 3 };
const MAX_RISE_POINTS = 3;
const FAST_DOUBLING_DAYS = 10;

export function total(factors: Factor[]): { score: number; reasons: string[] } {
  const sorted = factors.toSorted(([one], [other]) => other - one);
  return {
    score: Number(factors.reduce((sum, [points]) => sum + points, 0).toFixed(2)),
    reasons: sorted.flatMap(([, reason]) => reason || []),
  };
}

/** Few independent records can't make a rise large, whatever the ratio. */
function risePoints({ independent, expected, lead, isAlert }: Evidence): number {
  if (!isAlert) return 0;
  if (lead.is_single) return Math.min(MAX_RISE_POINTS, independent);
  const usual = expected ?? 0;
  // A rate doesn't say how many cases it stands for.
  const bySize = lead.is_rate ? MAX_RISE_POINTS / 2 : Math.log2(Math.max(1, independent - usual)) / 2;
  const points = Math.min(MAX_RISE_POINTS, Math.log2(independent / Math.max(usual, 1e-9)), bySize);
  return Math.max(0, points) * (lead.is_whole || lead.cluster ? 1 : 0.5);
}

/** Whether most of its records come from a few authors or stories. */
export function isRepetition({ observed, independent, expected, lead }: Evidence): boolean {
  return !lead.is_single && 2 * independent <= observed && independent < (expected ?? 0) * 1.5 + 3;
}

/** One day's records, or one author's, show no trend. */
export function hasTrend(evidence: Evidence): boolean {
  return evidence.kind === 'official' || (evidence.first_day < evidence.last_day && !isRepetition(evidence));
}

/** `evidence` is what is current, or all of it for a situation that has ended. */
export function rankLocal(
  gravity: Gravity,
  evidence: Evidence[],
  now: Reading | null,
): { score: number; reasons: string[] } {
  const factors: Factor[] = [GRAVITY_FACTORS[gravity]];
  const real = evidence.filter((each) => !isRepetition(each));
  const [largest] = real.toSorted((one, other) => risePoints(other) - risePoints(one));
  const [rise, level] = [largest ? risePoints(largest) : 0, LEVEL_POINTS[now?.level ?? 'low']];
  if (now?.level && level > rise) factors.push([level, `${now.level.replace('_', ' ')} against past seasons`]);
  else if (largest && rise > 0) {
    // The same figure as the summary's, which for official counts is of the latest week.
    const week = largest.kind === 'official' && !largest.lead.cluster && largest.expected !== 0 && largest.lead.latest;
    const times =
      (week && week.day <= largest.last_day && timesUsual(week.value, week.expected)) ||
      timesUsual(largest.independent, largest.expected);
    factors.push([
      rise,
      largest.lead.is_single
        ? 'one report is enough'
        : times === USUALLY_NONE
          ? real.some(({ expected }) => (expected ?? 0) >= 1) && largest.kind !== 'official'
            ? `seldom in ${KIND_WORDS[largest.kind]} before`
            : 'new or rare here'
          : times && `${KIND_WORDS[largest.kind]} ${times}`,
    ]);
  }

  if (real.length === 0) factors.push([-3, 'mostly one author or one story']);
  else if (now?.trend === 'declining') factors.push([-1.5, 'declining']);
  else if (now?.doubling_days) {
    factors.push(now.doubling_days <= FAST_DOUBLING_DAYS ? [1.5, describeDoubling(now.doubling_days)] : [1, 'growing']);
  }

  const kinds = real.filter(({ kind }) => kind !== 'watchlist').map(({ kind }) => KIND_WORDS[kind]);
  if (kinds.length > 1)
    factors.push([real.reduce((sum, each) => sum + (isTalk(each) ? 0.5 : 1), -0.5), `${joinWithAnd(kinds)} agree`]);
  if (real.some(({ kind, lead }) => kind === 'official' && lead.is_whole))
    factors.push([
      0.5,
      factors.some(([, reason]) => reason.includes(KIND_WORDS.official)) ? '' : 'seen in official counts',
    ]);
  else if (real.length > 0 && real.every(isTalk))
    factors.push([-GRAVITY_FACTORS[gravity][0] / 2 - 1, 'only talk and news so far']);
  else if (real.length > 0 && real.every(({ lead }) => !lead.is_whole && !lead.cluster))
    factors.push([-1, 'only in part of the official counts']);
  if (real.some(({ lead }) => lead.cluster)) factors.push([1, 'concentrated in one place']);
  return total(factors);
}
