import { readPeriod } from '../../../domain/tables/cells/periods.ts';
import { readValue } from '../../../domain/tables/cells/values.ts';
import { isNamed, wordsOf } from '../../../domain/tables/columns/vocabulary.ts';
import { periodColumns } from '../../../domain/tables/wide.ts';
import type { Candidate } from './header-line.ts';
import { splitRow } from './row.ts';

const MAX_NAME_WORDS = 12;

function isValue(cell: string): boolean {
  return typeof readValue(cell.trim()) === 'number' || readPeriod(cell.trim()) !== undefined;
}

/**
 * Picks the header of a table of counts or cases: among the lines above the data that are as wide as it and hold only
 * names, the one that fills the most cells, then the one with the most known names, then the last.
 */
export function chooseTableHeader(lines: Candidate[], chosen: string[]): Candidate | undefined {
  const wanted = new Set(chosen.flatMap((name) => [name, ...name.split(',')]).map(wordsOf));
  const isKnown = (name: string): boolean =>
    name.split(' ').length <= MAX_NAME_WORDS &&
    isNamed(name, 'date', 'week', 'month', 'year', 'count', 'genericCount', 'group');
  let best: { line: Candidate; score: number; firstRow: number } | undefined;
  for (const [index, line] of lines.entries()) {
    const { names, separator, filled } = line;
    const below = lines.slice(index + 1).map((other) => splitRow(other.line, 0, separator, true)?.cells ?? []);
    const isRow = (cells: string[]): boolean =>
      cells.length >= names.length && cells.slice(names.length).every((cell) => !cell.trim()) && cells.some(isValue);
    const firstRow = below.findIndex(isRow);
    const { periods } = periodColumns(names);
    const isWide =
      periods.size > 0 &&
      names.every((name, at) =>
        periods.has(name) ? !readPeriod(below[firstRow]?.[at]?.trim() ?? '') : !isValue(name),
      );
    // Once rows have begun, a line of names is a repeated header or a row without a date.
    if (best && index > best.firstRow + 1 && best.line.filled >= filled) break;
    if ((names.some(isValue) && !isWide) || firstRow < 0 || line.line === best?.line.line) continue;
    const score =
      100 * filled + 10 * names.filter((name) => wanted.has(wordsOf(name))).length + names.filter(isKnown).length;
    if (!best || score >= best.score) best = { line, score, firstRow: index + 1 + firstRow };
  }
  return best?.line ?? lines.find(({ filled }) => filled > 1) ?? lines[0];
}
