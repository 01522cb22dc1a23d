// Finds seasonal waves, which matter to an analyst even when they come on time and so raise no alert.
import { stepsInYear } from '../../statistics/series.ts';
import { median } from '../../statistics/totals.ts';
import type { Readings } from './readings.ts';

/** A wave starts when it is this far above the past year's median, and is high or has been growing for two weeks. */
const START = 1.5;
/** It ends near that median, or below a share of its peak, which is larger if the level is low. */
const END = { median: 1.25, peak: 0.2, low: 0.7 };
/** After a fall to this share of the peak, new growth is another wave, unless it stays below that share itself. */
const SEPARATE = 0.5;
/** A small rebound belongs to the wave before it for this long, if the level never went back to the median. */
const REBOUND_DAYS = 84;
const LONGEST_DAYS = 240;
const LONGEST_GAP_DAYS = 35;
const MIN_WEEKLY_CASES = 20;
/** The share of the past year that must be known. */
const MIN_HISTORY = 0.75;

export interface Wave {
  first: number;
  last: number;
}

interface Tracked extends Wave {
  median: number;
  peak: number;
  /** The lowest level since the peak, including the time after the wave. */
  trough: number;
  troughAt: number;
  isOver: boolean;
}

export function wavesOf(readings: Readings): Wave[] {
  const { counts, stepDays, levels } = readings.series;
  if (stepDays > 30) return [];
  const waves: Tracked[] = [];
  for (let index = 0; index < counts.length; index++) {
    const mean = readings.meanAt(index);
    if (counts[index] === null || mean === undefined) continue;
    const wave = waves.at(-1);
    if (wave) {
      if (mean <= wave.trough) [wave.trough, wave.troughAt] = [mean, index];
      const hasSubsided = levels[index] === 'low' && mean < END.low * wave.peak;
      wave.isOver ||=
        hasSubsided ||
        mean < Math.max(END.median * wave.median, END.peak * wave.peak) ||
        (index - wave.last) * stepDays > LONGEST_GAP_DAYS ||
        (index - wave.first) * stepDays > LONGEST_DAYS;
    }
    const isRegrowth = wave && wave.trough < SEPARATE * wave.peak && mean > START * wave.trough;
    const usual = !wave || wave.isOver || isRegrowth ? usualIfStarting(readings, index, mean, wave) : undefined;
    if (usual !== undefined) {
      const first = wave && !wave.isOver ? Math.min(index, wave.troughAt + 1) : index;
      if (wave) [wave.last, wave.isOver] = [Math.min(wave.last, first - 1), true];
      waves.push({ first, last: index, median: usual, peak: mean, trough: mean, troughAt: index, isOver: false });
    } else if (wave && !wave.isOver) {
      wave.last = index;
      if (mean > wave.peak) [wave.peak, wave.trough, wave.troughAt] = [mean, mean, index];
    }
  }
  return withRebounds(waves, stepDays);
}

/** The past year's median, if a wave starts at this step. */
function usualIfStarting(readings: Readings, index: number, mean: number, before?: Tracked): number | undefined {
  const { series, week } = readings;
  const isGrowing = series.trends[index] === 'growing';
  const isHigh = series.levels[index] === 'high' || series.levels[index] === 'very_high';
  const isTail = before !== undefined && index - before.last <= week && !isGrowing;
  if (
    isHigh
      ? isTail
      : !isGrowing || !series.trends.slice(Math.max(0, index - 2 * week), index + 1 - week).includes('growing')
  )
    return undefined;
  if (!series.is_rate && mean * week < MIN_WEEKLY_CASES) return undefined;
  const weeks = stepsInYear(series.stepDays) / week;
  const year = Array.from({ length: weeks }, (_, back) => readings.meanAt(index - (back + 1) * week)).filter(
    (each) => each !== undefined,
  );
  if (year.length < MIN_HISTORY * weeks) return undefined;
  const usual = median(year);
  return mean >= START * usual ? usual : undefined;
}

function withRebounds(waves: Tracked[], stepDays: number): Wave[] {
  const joined: Tracked[] = [];
  for (const wave of waves) {
    const before = joined.at(-1);
    const isRebound =
      before &&
      wave.peak < SEPARATE * before.peak &&
      before.trough > before.median &&
      (wave.first - before.last) * stepDays <= REBOUND_DAYS &&
      (wave.last - before.first) * stepDays <= LONGEST_DAYS;
    if (isRebound) [before.last, before.trough] = [wave.last, wave.trough];
    else joined.push(wave);
  }
  return joined.map(({ first, last }) => ({ first, last }));
}
