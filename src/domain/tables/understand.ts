import { chooseLayout, type Layout } from './columns/layout.ts';
import { type Column, Profile } from './columns/profile.ts';
import { nameSeries } from './series/naming.ts';
import { splitRows } from './series/split.ts';
import { Tally } from './series/tally.ts';
import { timeSeries } from './series/timing.ts';
import type { TotalLabels } from './series/total-rows.ts';
import { Margins } from './series/total-rows.ts';
import { type Reading, type Row, type Table, TableError } from './table.ts';
import { unpivoter } from './wide.ts';
import { counted } from './wording.ts';

/** A table that can be read several times, a row at a time. */
export interface RowSource {
  each(visit: (row: Row) => void): Promise<void>;
  /** The separator between cells, once a row has been read. */
  separator?: string;
}

/** Reads the rows once to see what the columns are, and again to find totals and to add them up. No row is kept. */
export async function understandTable(source: RowSource, given: Reading): Promise<Table> {
  const profile = new Profile();
  const rows = longRows(source);
  await rows.each((row) => profile.add(row));
  const reading = rows.isWide() ? { ...given, dateColumn: 'date', countColumns: ['count'], lineList: false } : given;
  if (rows.isWide()) reading.report('it has one column for each period, and only those are read as values.');
  const layout = chooseLayout(profile, source.separator, reading);
  const totals = await totalLabelsOf(rows, layout, reading);
  const tallyBy = async (keys: Column[]): Promise<Tally> => {
    const tally = new Tally(layout, keys, totals);
    await rows.each((row) => tally.add(row));
    return tally;
  };
  const { tally, needed } = layout.sums
    ? { tally: await tallyBy(layout.keys), needed: layout.keys }
    : await splitRows(layout, tallyBy, reading);
  for (const warning of tally.warnings) reading.report(warning);
  if (layout.isList && !reading.isList) reading.report(describeList(layout));
  const averaged = tally.groups.reduce((sum, { levels }) => sum + (levels.get(0)?.repeats.size ?? 0), 0);
  const series = timeSeries(nameSeries(tally, needed, layout, reading), tally, layout, reading);
  if (averaged > 0 && (!layout.sums || layout.groups.length === 0))
    reading.report(`several samples of one series and date are averaged (${counted(averaged, 'date')}).`);
  if (!series.some(({ points }) => [...points.values()].some((value) => value !== null)))
    throw new TableError('it has no usable value. Check its date and count columns.');
  const names = (columns: Column[]): string[] => columns.map(({ name }) => name.trim());
  return {
    name: reading.name,
    rows: profile.rows,
    isList: layout.isList,
    isCumulative: reading.cumulative === true,
    dateColumns: names(layout.dating.columns),
    countColumns: names(layout.measures.map(({ column }) => column)),
    by: names(needed),
    series,
    places: layout.placing.places,
    unknownPlaces: layout.placing.unknownNames,
  };
}

async function totalLabelsOf(rows: RowSource, layout: Layout, reading: Reading): Promise<TotalLabels[]> {
  if (!layout.sums || layout.measures.length === 0 || layout.groups.length === 0) return [];
  const margins = new Margins(layout);
  await rows.each((row) => margins.add(row));
  return margins.totalLabels(reading);
}

function longRows(source: RowSource): RowSource & { isWide(): boolean } {
  let unpivot: ReturnType<typeof unpivoter> | null = null;
  return {
    isWide: () => Boolean(unpivot),
    each: (visit) =>
      source.each((row) => {
        if (unpivot === null) unpivot = unpivoter(row);
        if (unpivot) unpivot(row).forEach(visit);
        else visit(row);
      }),
  };
}

function describeList({ measures }: Layout): string {
  const what =
    measures.length > 0
      ? 'it lists single reports, whose counts are added up'
      : 'it is read as a line list: each row is one case, counted';
  return `${what} by date. A date without a row is zero.`;
}
