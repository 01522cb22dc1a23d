import { firstDayOf } from '../domain/tables/series/timing.ts';
import type { Table } from '../domain/tables/table.ts';
import { listed } from '../domain/tables/wording.ts';
import { type DataSet, summaryOf } from '../features/tables/data-set.ts';
import { excerpt, plural, table } from './format.ts';
import { type Invocation, write } from './terminal.ts';

const SERIES_SHOWN = 20;

/** Shows how tables were understood. With --json, prints a line for each point. */
export async function showTables({ json, print }: Invocation, sets: DataSet[]): Promise<void> {
  const tables = sets.flatMap((set) => set.tables);
  if (!json)
    return print(
      undefined,
      () => `${tables.map(describe).join('\n\n')}\nNothing was stored. Leave out --dry-run to import.`,
    );
  for (const { name, series: all } of tables) {
    for (const series of all) {
      const { step, subject, unit } = series;
      const lines = [...series.points].map(([day, value]) =>
        JSON.stringify({
          series: series.name,
          date: firstDayOf(series, day),
          step,
          value,
          subject,
          unit,
          data_set: name,
        }),
      );
      await write(`${lines.join('\n')}\n`);
    }
  }
}

function describe({ name, rows, dateColumns, countColumns, by, series }: Table): string {
  const shown = series.slice(0, SERIES_SHOWN).map(summaryOf);
  const lines = shown.map((each) => [
    excerpt(each.series, 90),
    excerpt(each.subject, 30),
    each.step,
    each.first,
    each.last,
    each.values,
    each.missing,
    each.total ?? 'rate',
  ]);
  return [
    `${name}: ${plural(rows, 'row')}, ${plural(series.length, 'series', 'series')}`,
    table([
      ['dates', listed(dateColumns)],
      ['values', listed(countColumns) || 'one case for each row'],
      ['split by', listed(by) || 'nothing'],
    ]),
    '',
    table([['series', 'subject', 'step', 'first', 'last', 'values', 'missing', 'total'], ...lines]),
    ...(series.length > shown.length ? [`  and ${series.length - shown.length} more`] : []),
  ].join('\n');
}
