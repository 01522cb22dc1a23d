import { namesOf } from './columns/find.ts';
import { chooseLayout, type Layout } from './columns/layout.ts';
import { type Column, Profile } from './columns/profile.ts';
import { isNamed } from './columns/vocabulary.ts';
import { nameSeries } from './series/naming.ts';
import { minimalSplit } from './series/split.ts';
import { Tally } from './series/tally.ts';
import { timeSeries } from './series/timing.ts';
import { type Reading, type Row, type Table, TableError } from './table.ts';
import { unpivoter } from './wide.ts';
import { counted } from './wording.ts';

/** A table that can be read several times, a row at a time. */
export interface RowSource {
  each(visit: (row: Row) => void): Promise<void>;
  /** The separator between cells, once a row has been read. */
  separator?: string;
}

/** Reads the rows once to see what the columns are, and again to add them up. No row is kept. */
export async function understandTable(source: RowSource, given: Reading): Promise<Table> {
  const profile = new Profile();
  const rows = longRows(source);
  await rows.each((row) => profile.add(row));
  const reading = rows.isWide() ? { ...given, dateColumn: 'date', countColumns: ['count'], lineList: false } : given;
  if (rows.isWide()) reading.report('it has one column for each period. A column of totals is left out.');
  const layout = chooseLayout(profile, source.separator, reading);
  const tallyBy = async (keys: Column[]): Promise<Tally> => {
    const tally = new Tally(layout, keys);
    await rows.each((row) => tally.add(row));
    return tally;
  };
  const { tally, needed } = layout.sums
    ? { tally: await tallyBy(layout.keys), needed: layout.keys }
    : await split(layout, tallyBy, reading);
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
  };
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

async function split(
  layout: Layout,
  tallyBy: (keys: Column[]) => Promise<Tally>,
  { report }: Reading,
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
      `line ${tally.repeat.line} repeats ${tally.repeat.day}, and no column tells the rows apart. Keep one row for each date. ` +
        'To add such rows up, name the series with --by, or give --by none. If each row is one case, add --line-list.',
    );
  }
  const { needed, joins } = minimalSplit(tally, layout);
  const guessed = needed.filter((column) => !keys.includes(column));
  if (guessed.length > 0) report(`its rows are split into series by ${namesOf(guessed)}. --by chooses other columns.`);
  return { tally: joins ? await tallyBy(needed) : tally, needed };
}

function describeList({ measures }: Layout): string {
  const what =
    measures.length > 0
      ? 'it lists single reports, whose counts are added up'
      : 'it is read as a line list: each row is one case, counted';
  return `${what} by date. A date without a row is zero.`;
}
