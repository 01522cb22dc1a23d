// The real series that detection is measured on.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { parseMessage } from '../../src/domain/records/parse.ts';
import { cityDay, writtenDay } from '../../src/domain/records/time.ts';
import { addDays, type Series, seriesOf } from '../../src/domain/statistics/series.ts';
import { loadAnalyzer } from '../../src/features/analysis/analyzer.ts';
import { readMessages } from '../../src/platform/files/index.ts';

/** Of the rows that have the values in `only`. Rows with the same day are summed. */
export function readSeries(path: string, date: string, count: string, only: Record<string, string> = {}): Series {
  const days = new Map<string, number>();
  for (const row of parse<Record<string, string>>(readFileSync(path), { columns: true, bom: true })) {
    const day = writtenDay(row[date] ?? '');
    if (!day || !row[count] || Object.entries(only).some(([column, value]) => row[column] !== value)) continue;
    days.set(day, (days.get(day) ?? 0) + Number(row[count]));
  }
  return seriesOf(days);
}

export function afterYearOfZeros({ start, counts }: Series): Series {
  return { start: addDays(start, -365), stepDays: 1, counts: [...Array<number>(365).fill(0), ...counts] };
}

export async function covidPosts(folder: string): Promise<Series> {
  const analyzer = loadAnalyzer();
  const days = new Map<string, number>();
  for await (const { value, topic } of readMessages(join(folder, 'inputs/reddit/r_nyc_2020_posts.csv'))) {
    const parsed = parseMessage(value, topic);
    if (parsed.outcome !== 'record' || !parsed.record.time) continue;
    const { relevant, diseases } = analyzer.score(parsed.record);
    const day = cityDay(parsed.record.time);
    days.set(day, (days.get(day) ?? 0) + Number(relevant && diseases.includes('COVID-19')));
  }
  return seriesOf(days);
}
