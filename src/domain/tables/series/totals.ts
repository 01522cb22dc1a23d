// A table often has rows of totals among its other rows. Each value must be counted once.
import { namesOf } from '../columns/find.ts';
import type { Layout } from '../columns/layout.ts';
import type { Column } from '../columns/profile.ts';
import { isTotalLabel } from '../columns/total-labels.ts';
import { isNamed } from '../columns/vocabulary.ts';
import { type PlaceCounts, type Points, TableError } from '../table.ts';
import type { Sums } from './sums.ts';
import type { Group } from './tally.ts';

/** Parts that add up to this many times their total count the same cases twice, as by age and again by sex. */
const OVERLAP = 1.5;
const INCOMPLETE = 0.8;

export interface Summed {
  points: Points;
  casesOn(day: string): PlaceCounts;
  /** Whether a total was used because its parts overlap. */
  overlapped: boolean;
  /** Whether the parts add up to far less than the table's own total. */
  incomplete?: boolean;
}

const bitsIn = (level: number): number => level.toString(2).replaceAll('0', '').length;

/** For each date, the sum of the finest rows. The table's own total is used only where that sum is missing or wrong. */
export function sumLevels({ levels, isRate }: Group, layout: Layout): Summed {
  let ordered = [...levels].sort(([a], [b]) => bitsIn(a) - bitsIn(b) || a - b).map(([, sums]) => sums);
  if (isRate && layout.sums && layout.groups.length > 0) {
    ordered = ordered.reverse().slice(0, 1);
    if (ordered[0]?.repeats.size) {
      throw new TableError(
        `its values are rates or concentrations, which can't be summed over ${namesOf(layout.groups)}. ` +
          'Add the column that tells the rows apart to --by. If they are counts, say so with --unit cases.',
      );
    }
  }
  const [finest, coarsest] = [ordered[0], ordered.at(-1)];
  if (finest && finest === coarsest)
    return { points: finest.points, casesOn: (day) => finest.casesOn(day), overlapped: false };
  const usable = ordered.filter((sums) => !coarsest || shareOf(sums, coarsest) <= OVERLAP);
  const sourceOf = (day: string): Sums | undefined => usable.find(({ points }) => typeof points.get(day) === 'number');
  const days = new Set(ordered.flatMap(({ points }) => [...points.keys()]));
  return {
    points: new Map([...days].map((day) => [day, sourceOf(day)?.points.get(day) ?? null])),
    casesOn: (day) => (usable[0]?.points.has(day) ? usable[0] : sourceOf(day))?.casesOn(day) ?? new Map(),
    overlapped: usable.length < ordered.length,
    incomplete: usable[0] && coarsest && shareOf(usable[0], coarsest) < INCOMPLETE,
  };
}

/** The parts as a multiple of the total, on the dates that have both. Small numbers show nothing, and give 1. */
function shareOf(parts: Sums, total: Sums): number {
  let [ofParts, ofTotal] = [0, 0];
  for (const [day, value] of total.points) {
    const part = parts.points.get(day);
    if (value === null || typeof part !== 'number') continue;
    ofParts += part;
    ofTotal += value;
  }
  return ofTotal > 10 ? ofParts / ofTotal : 1;
}

/**
 * The groups whose cases go on the map and into the scan. They don't overlap: the finest places, and for each place the
 * total over everything else, if the table has one.
 */
export function disjointGroups(groups: Group[], keys: Column[], { placing }: Layout): Group[] {
  const isPlace = keys.map((column) => placing.columns.includes(column) || isNamed(column.name, 'zip'));
  const described = groups.map((group) => {
    const totals = group.labels.map(isTotalLabel);
    const rank = totals.reduce((sum, isTotal, index) => sum + (isTotal ? (isPlace[index] ? 100 : -1) : 0), 0);
    return { group, rank, level: totals.join() };
  });
  const [best] = described.toSorted((a, b) => a.rank - b.rank);
  return described.filter(({ level }) => level === best?.level).map(({ group }) => group);
}
