// Which columns tell a table's series apart, when the user has not said.
import type { Layout } from '../columns/layout.ts';
import { holdsNumbers } from '../columns/measures.ts';
import type { Column } from '../columns/profile.ts';
import { isNamed } from '../columns/vocabulary.ts';
import type { Group, Tally } from './tally.ts';

export interface Split {
  /** The columns that the series need. */
  needed: Column[];
  /** Whether leaving out the others joins any groups, so that the rows must be counted again. */
  joins: boolean;
}

/** Drops each column that repeats another, or that never differs between rows of one date. */
export function minimalSplit({ keys, groups }: Tally, layout: Layout): Split {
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
    const isGroup = isNamed(column.name, 'group') || layout.placing.columns.includes(column);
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
