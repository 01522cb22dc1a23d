// `tocsin import` of a million rows, from an empty home to its exit.
import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { addDays } from '../src/domain/statistics/series.ts';
import { Random } from '../src/features/demo/random.ts';
import { formatInteger, type Row } from './benchmark.ts';
import { inTempFolder, measureIngest } from './homes.ts';

const DAYS = Array.from({ length: 1000 }, (_, index) => addDays('2022-01-01', index));
const ZIPS = Array.from({ length: 200 }, (_, index) => (index < 100 ? 10_001 : 11_101) + index);
const AGES = ['0-4', '5-17', '18-44', '45-64', '65+'];

function* lineList(rows: number): Generator<string> {
  const random = new Random(1, 'line list');
  const any = <Item>(items: Item[]): Item | undefined => items[Math.floor(random.next() * items.length)];
  yield 'case_id,name,onset,disease,age_group,zip\n';
  for (let id = 0; id < rows; id++)
    yield `C${id},Patient ${id},${any(DAYS)},${any(['flu', 'covid', 'RSV'])},${any(AGES)},${any(ZIPS)}\n`;
}

function* counts(): Generator<string> {
  const random = new Random(1, 'counts');
  yield 'date,zip,age_group,visits\n';
  for (const day of DAYS)
    for (const zip of ZIPS)
      for (const age of AGES) yield `${day},${zip},${age},${Math.floor(3 * random.next() ** 2)}\n`;
}

export async function benchImport(): Promise<Row[]> {
  const tables: [measure: string, lines: Iterable<string>, flags: string[]][] = [
    ['Importing a line list of 100,000 cases', lineList(100_000), []],
    ['The same with a million cases', lineList(1_000_000), []],
    ['A million counts by day, ZIP code and age, with `--by age_group`', counts(), ['--by', 'age_group']],
    ['The same without `--by`: 1,000 series, and a million stored values', counts(), []],
  ];
  const rows: Row[] = [];
  for (const [measure, lines, flags] of tables) {
    const { seconds, residentBytes } = await inTempFolder(async (home) => {
      const path = join(home, 'table.csv');
      await pipeline(lines, createWriteStream(path));
      return measureIngest(home, [path, ...flags], 'import');
    });
    rows.push({
      measure,
      result: `${formatInteger(seconds)} s, ${formatInteger(residentBytes / 2 ** 20)} MB`,
      target: '180 s',
    });
  }
  return rows;
}
