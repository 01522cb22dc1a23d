import { addDays } from '../../src/domain/statistics/series.ts';
import { firstDayOf } from '../../src/domain/tables/series/timing.ts';
import { loadAnalyzer } from '../../src/features/analysis/analyzer.ts';
import { readTable } from '../../src/features/tables/read-table.ts';

export const analyzer = loadAnalyzer();

/** Reads a table as `import` does. `values` has each series' values by the first day of their period. */
export async function tableOf(lines, options = {}) {
  const content = Buffer.isBuffer(lines) ? lines : Buffer.from(lines.join('\n'));
  const notes = [];
  const table = await readTable(
    { path: 'sample.csv', content },
    { names: analyzer, report: (note) => notes.push(note), ...options },
  );
  const values = Object.fromEntries(
    table.series.map((series) => [
      series.name,
      Object.fromEntries([...series.points].map(([day, value]) => [firstDayOf(series, day), value])),
    ]),
  );
  return { ...table, values, notes: notes.join('\n'), only: Object.values(Object.values(values)[0]) };
}

/** A line for each of `days` days. */
export function daily(days, line, start = '2026-03-01') {
  return Array.from({ length: days }, (_, index) => line(addDays(start, index), index)).flat();
}
