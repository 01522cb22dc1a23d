import { detect } from '../../src/domain/statistics/detection/index.ts';
import { dayAt } from '../../src/domain/statistics/series.ts';
import { seriesByPlace } from '../forecasts/flu.ts';

/** Scores `growing` on each state's weekly flu admissions, from October to May. */
export function printTrends(folder: string): void {
  const states = [...seriesByPlace(folder, 'flu_admissions_by_state')]
    .filter(([name]) => name !== 'US')
    .map(([, series]) => detect(series).map((week, index) => ({ ...week, day: dayAt(series, index) })));
  console.log('\n| Season | Growing in three of the five weeks before the peak | Next week higher |\n|---|---|---|');
  const years = new Set(states.flat().flatMap(({ day }) => (day.includes('-10-') ? Number(day.slice(0, 4)) : [])));
  for (const year of [...years].sort()) {
    let [warned, calls, higher] = [0, 0, 0];
    for (const weeks of states) {
      const season = weeks.filter(({ day }) => day >= `${year}-10` && day < `${year + 1}-06`);
      const peak = weeks.indexOf(season.reduce((one, other) => ((other.count ?? 0) > (one.count ?? 0) ? other : one)));
      if (weeks.slice(peak - 5, peak).filter(({ trend }) => trend === 'growing').length >= 3) warned++;
      for (const week of season.filter(({ trend }) => trend === 'growing')) {
        calls++;
        if ((weeks[weeks.indexOf(week) + 1]?.count ?? 0) > (week.count ?? 0)) higher++;
      }
    }
    const percent = (part: number, whole: number): string => `${Math.round((100 * part) / whole)}%`;
    console.log(`| ${year}-${(year + 1) % 100} | ${percent(warned, states.length)} | ${percent(higher, calls)} |`);
  }
}
