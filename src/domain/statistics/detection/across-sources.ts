// A series adds up several sources, which start and stop at different times. Each is compared with its own history, so
// that a change in what is collected doesn't look like a change in illness.
import type { Coverage } from '../coverage.ts';
import type { Series } from '../series.ts';
import { type DetectOptions, detect, type Judgement, notJudged } from './index.ts';
import { MIN_THRESHOLD } from './seasonal.ts';

/** One source's part of a daily series. Both arrays have an element for each step. */
export interface SourceCounts {
  counts: number[];
  coverage: Coverage[];
}

interface Part {
  counts: number[];
  /** Null where the source was not collecting. */
  known: (number | null)[];
  /** The recent mean before each step. It falls to zero when a source has been gone for `FORGOTTEN_DAYS`. */
  usual: number[];
  firstCount: number;
}

const USUAL_DAYS = 28;
/** A source that collected for less time than this, such as a single file, is not missed when it ends. */
const ESTABLISHED_DAYS = 14;
const FORGOTTEN_DAYS = 35;

/**
 * As `detect`, for the sum of the sources. `series` has that sum, and is missing where nothing at all was collected.
 * A source that is new, or not collecting, adds its count to the expected count and the threshold, so it has no effect.
 */
export function detectAcrossSources(series: Series, sources: SourceCounts[], options: DetectOptions = {}): Judgement[] {
  const { from = 0, unfinished } = options;
  const start = unfinished && from > 0 ? from - 1 : from;
  const judgements = judgeSteps(series, sources, { ...options, from: start });
  const [last, before] = [judgements.at(-1), judgements.at(-2)];
  // Early in a day only some sources count as collecting, and their trend is not that of the whole.
  if (unfinished && last?.status === 'judged' && before?.status === 'judged') {
    const { trend, doubling_days, level } = before;
    judgements[judgements.length - 1] = { ...last, trend, doubling_days, level };
  }
  return judgements.slice(from - start);
}

function judgeSteps(series: Series, sources: SourceCounts[], options: DetectOptions & { from: number }): Judgement[] {
  const { from } = options;
  const parts = sources.map((source) => partOf(source, series));
  const results = new Map<string, Judgement[]>();
  const detectGroup = (group: Part[]): Judgement[] => {
    const key = group.map((part) => parts.indexOf(part)).join();
    const counts = (): Series['counts'] =>
      series.counts.map((_, step) =>
        group.some(({ known }) => known[step] === null) ? null : sumOf(group, ({ counts }) => counts[step]),
      );
    const result = results.get(key) ?? detect({ ...series, counts: counts() }, options);
    results.set(key, result);
    return result;
  };

  const judgements: Judgement[] = [];
  // Sources that have collected on the same days so far share a baseline, which is the more sensitive for it.
  let groups = [parts];
  for (const [step, total] of series.counts.entries()) {
    const isKnown = (part: Part): boolean => part.known[step] !== null;
    groups = groups
      .flatMap((group) => [group.filter(isKnown), group.filter((part) => !isKnown(part))])
      .filter(({ length }) => length > 0);
    if (step < from) continue;
    const judged = groups.flatMap((group) => {
      const judgement = detectGroup(group)[step - from];
      return judgement?.status === 'judged'
        ? [{ judgement, hasCounts: group.some(({ firstCount }) => firstCount <= step) }]
        : [];
    });
    // A source that has never counted anything here would only widen the margin.
    const counting = judged.filter(({ hasCounts }) => hasCounts);
    const judgement = combine(
      total,
      (counting.length > 0 ? counting : judged.slice(0, 1)).map((each) => each.judgement),
      (options.method ?? 'seasonal') === 'seasonal',
    );
    const usualOf = (some: Part[]): number => sumOf(some, ({ usual }) => usual[step]);
    const collecting = parts.filter(isKnown);
    const isMostlyMissing = collecting.length === 0 || usualOf(collecting) < usualOf(parts) / 2;
    judgements.push(isMostlyMissing && !judgement.alert ? notJudged(null) : judgement);
  }
  return judgements;
}

function sumOf<Item>(items: Item[], pick: (item: Item) => number | null | undefined): number {
  return items.reduce((sum, item) => sum + (pick(item) ?? 0), 0);
}

function partOf({ counts, coverage }: SourceCounts, series: Series): Part {
  const recent: number[] = [];
  const usual: number[] = [];
  let [sum, lastKnown] = [0, -Infinity];
  const known = counts.map((count, step) => {
    const mean = sum / (recent.length || 1);
    // A partial day gives a lower bound, which is worth using only if it is high all the same.
    const isCollected = coverage[step] === 'full' || (coverage[step] === 'partial' && count > mean);
    const isMissed = recent.length >= ESTABLISHED_DAYS && step - lastKnown <= FORGOTTEN_DAYS;
    usual.push(isCollected || isMissed ? mean : 0);
    if (!isCollected || series.counts[step] === null) return null;
    sum += count - (recent.push(count) > USUAL_DAYS ? (recent.shift() ?? 0) : 0);
    lastKnown = step;
    return count;
  });
  const firstCount = counts.findIndex((count) => count > 0);
  return { counts, known, usual, firstCount: firstCount < 0 ? Infinity : firstCount };
}

/**
 * The groups are independent, so their margins above the expected count add as standard deviations do. The trend and
 * the level are those of the largest group.
 */
function combine(count: number | null, groups: Judgement[], isSeasonal: boolean): Judgement {
  const [first] = groups;
  if (count === null || !first) return notJudged(count);
  if (groups.length === 1 && first.count === count) return first;
  const expected = count + sumOf(groups, (group) => (group.expected ?? 0) - (group.count ?? 0));
  const margin = Math.hypot(...groups.map((group) => Math.max(0, (group.threshold ?? 0) - (group.expected ?? 0))));
  // Cases of a rare disease that have built up in one source over weeks are not outweighed by a day's noise in others.
  const builtUp = groups
    .filter(({ threshold }) => isSeasonal && (threshold ?? 0) < MIN_THRESHOLD)
    .map((group) => count - (group.count ?? 0) + (group.threshold ?? 0));
  const threshold = Math.min(expected + margin, ...builtUp);
  const size = (group: Judgement): number => Math.max(group.expected ?? 0, group.alert ? (group.count ?? 0) : 0);
  const largest = groups.reduce((one, other) => (size(other) > size(one) ? other : one));
  return { ...largest, count, expected, threshold, alert: count > threshold };
}
