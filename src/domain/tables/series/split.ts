// Which columns tell a table's series apart, when the user has not said.
import { namesOf } from '../columns/find.ts';
import type { Layout } from '../columns/layout.ts';
import { holdsNumbers } from '../columns/measures.ts';
import type { Column } from '../columns/profile.ts';
import { isNamed } from '../columns/vocabulary.ts';
import type { Reading } from '../table.ts';
import { TableError } from '../table.ts';
import type { Group, Tally } from './tally.ts';

interface Split {
  /** The columns that the series need. */
  needed: Column[];
  /** Whether leaving out the others joins any groups, so that the rows must be counted again. */
  joins: boolean;
}

/** Drops each column that repeats another, or that never differs between rows of one date. */
function minimalSplit({ keys, groups }: Tally, layout: Layout, plain = false): Split {
  const all = new Set(groups.map(({ ids }) => ids.join('\0'))).size;
  let needed = keys;
  let size = all;
  const optional = keys.filter((column) => !layout.keys.includes(column));
  for (const column of optional.sort((a, b) => usefulness(a, layout) - usefulness(b, layout))) {
    const rest = needed.filter((other) => other !== column);
    const joined = joinedBy(
      groups,
      rest.map((other) => keys.indexOf(other)),
    );
    const isGroup = !plain && (isNamed(column.name, 'group') || layout.placing.columns.includes(column));
    if (joined.size < size && (isGroup || [...joined.values()].some(shareADate))) continue;
    [needed, size] = [rest, joined.size];
  }
  return { needed, joins: size < all };
}

/** Of two columns that say the same, a place is kept before a name, and a name before a code. */
function usefulness(column: Column, { placing, fallbacks }: Layout): number {
  if (fallbacks.includes(column)) return -1;
  if (placing.columns.includes(column)) return 1000;
  if (holdsNumbers(column)) return 0;
  return (isNamed(column.name, 'group') ? 500 : 0) + [...column.values.keys()].join('').length / column.values.size;
}

function joinedBy(groups: Group[], indexes: number[]): Map<string, Group[]> {
  const joined = new Map<string, Group[]>();
  for (const group of groups.filter(({ measure }) => measure === groups[0]?.measure)) {
    const key = indexes.map((index) => group.ids[index]).join('\0');
    const members = joined.get(key) ?? [];
    members.push(group);
    joined.set(key, members);
  }
  return joined;
}

function shareADate(groups: Group[]): boolean {
  const days = new Set<string>();
  for (const { levels } of groups) {
    for (const day of levels.get(0)?.points.keys() ?? []) {
      if (days.has(day)) return true;
      days.add(day);
    }
  }
  return false;
}

/** Counts the rows by the fewest columns that tell apart those of one date. */
export async function splitRows(
  layout: Layout,
  tallyBy: (keys: Column[]) => Promise<Tally>,
  { report, plain }: Reading,
): Promise<{ tally: Tally; needed: Column[] }> {
  const { keys, groups, fallbacks, dating, measures } = layout;
  // Samples may be repeated, and a day may have several times. Anything else that repeats is a mistake.
  const mayRepeat = dating.hasTimes || measures.every(({ rate }) => rate === 'yes');
  let tally = await tallyBy([...keys, ...groups]);
  // A note that differs between two samples does not make them two series, but a numbered site does.
  const tried = fallbacks.filter((column) => !mayRepeat || isNamed(column.name, 'code', 'latitude', 'longitude'));
  if (tally.repeat && tried.length > 0) {
    const finer = await tallyBy([...keys, ...groups, ...tried]);
    if (!finer.repeat || mayRepeat) tally = finer;
  }
  if (tally.repeat && !mayRepeat) {
    throw new TableError(
      `line ${tally.repeat.line} repeats ${tally.repeat.day}, and no column tells the rows apart. ${tally.hasBlankLabels ? 'Fill in the cells that are empty or merged' : 'Keep one row for each date'}. ` +
        'To add such rows up, name the series with --by, or give --by none. If each row is one case, add --line-list.',
    );
  }
  const { needed, joins } = minimalSplit(tally, layout, plain);
  const guessed = needed.filter((column) => !keys.includes(column));
  refusePeople(guessed, tally, layout);
  if (guessed.length > 0) report(`its rows are split into series by ${namesOf(guessed)}. --by chooses other columns.`);
  return { tally: joins ? await tallyBy(needed) : tally, needed };
}

/** A series must not be named after a patient. Names show in their column's name, or in having one row each. */
function refusePeople(guessed: Column[], { lines }: Tally, { placing }: Layout): void {
  const isPeople = (column: Column): boolean =>
    (isNamed(column.name, 'personal', 'person') && !isNamed(column.name, 'group')) ||
    (lines.size > 1 &&
      column.filled > 3 &&
      column.values.size > 0.7 * column.filled &&
      !isNamed(column.name, 'group') &&
      !placing.columns.includes(column));
  const people = guessed.filter(isPeople);
  if (people.length === 0) return;
  throw new TableError(
    `its rows seem to be people, told apart by ${namesOf(people)}. To count them, add --line-list. ` +
      'To add up their counts, give --by none. If they are not people, name the column with --by.',
  );
}
