import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { parseMessage } from '../../src/domain/records/parse.ts';
import { cityDay } from '../../src/domain/records/time.ts';
import { detect } from '../../src/domain/statistics/detection/index.ts';
import { dayAt, type Series, seriesOf } from '../../src/domain/statistics/series.ts';
import { loadAnalyzer } from '../../src/features/analysis/analyzer.ts';
import { readTable } from '../../src/features/tables/read-table.ts';
import { readMessages } from '../../src/platform/files/index.ts';

const MAX_RUNS_SHOWN = 14;

export async function printHistory(folder: string): Promise<void> {
  const mpox = await readTable(
    { path: join(folder, 'series/mpox-cases-by-day.csv') },
    { names: loadAnalyzer(), report: console.error },
  );
  const visits = join(folder, 'series/ed_ili_resp_daily.csv');
  const complaints = filled(totals(join(folder, 'series/food_poisoning_311.csv'), 'created', 'count'));
  const histories: [name: string, series: Series, since: string][] = [
    ['r/nyc, COVID-19 posts', await covidPosts(join(folder, 'inputs/reddit/r_nyc_2020_posts.csv')), ''],
    ['Flu-like visits', totals(visits, 'date', 'ili'), '2019-09-01'],
    ['Respiratory visits', totals(visits, 'date', 'respiratory'), '2019-09-01'],
    ['Mpox cases', seriesOf(mpox.series[0]?.points ?? new Map()), ''],
    ['311 food poisoning', complaints, ''],
  ];
  console.log('\n| Series | Method | Days judged | Alert days | Alerts (count, expected) |\n|---|---|---|---|---|');
  for (const [name, series, since] of histories) {
    for (const method of ['seasonal', 'ears-c2'] as const) {
      const days = detect(series, { method })
        .map((judgement, index) => ({ ...judgement, index, day: dayAt(series, index) }))
        .filter(({ day, status }) => day >= since && status === 'judged');
      const alerts = days.filter(({ alert }) => alert);
      const runs: { first: (typeof days)[number]; last: (typeof days)[number] }[] = [];
      for (const alert of alerts) {
        const run = runs.at(-1);
        if (run?.last.index === alert.index - 1) run.last = alert;
        else runs.push({ first: alert, last: alert });
      }
      const shown = runs.slice(0, MAX_RUNS_SHOWN).map(({ first, last }) => {
        return `${first.day} (${first.count}, ${first.expected?.toFixed(0)})${last === first ? '' : ` to ${last.day}`}`;
      });
      if (runs.length > shown.length) shown.push(`${runs.length - shown.length} more runs`);
      console.log(`| ${name} | ${method} | ${days.length} | ${alerts.length} | ${shown.join('; ')} |`);
    }
  }
}

function totals(path: string, dateColumn: string, countColumn: string): Series {
  const days = new Map<string, number>();
  for (const row of parse<Record<string, string>>(readFileSync(path), { columns: true })) {
    // The visits file includes total rows across boroughs and age groups.
    if (/^(citywide|all)/i.test(row.borough ?? '') || /^all/i.test(row.age_group ?? '')) continue;
    const day = (row[dateColumn] ?? '').slice(0, 10);
    days.set(day, (days.get(day) ?? 0) + Number(row[countColumn]));
  }
  return seriesOf(days);
}

/** In a complete list of events, a day without events has a count of zero. */
function filled(series: Series): Series {
  return { ...series, counts: series.counts.map((count) => count ?? 0) };
}

async function covidPosts(path: string): Promise<Series> {
  const analyzer = loadAnalyzer();
  const days = new Map<string, number>();
  for await (const { value, topic } of readMessages(path)) {
    const parsed = parseMessage(value, topic);
    if (parsed.outcome !== 'record' || !parsed.record.time) continue;
    const { relevant, diseases } = analyzer.score(parsed.record);
    const day = cityDay(parsed.record.time);
    days.set(day, (days.get(day) ?? 0) + Number(relevant && diseases.includes('COVID-19')));
  }
  return seriesOf(days);
}
