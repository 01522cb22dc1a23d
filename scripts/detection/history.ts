import { join } from 'node:path';
import { describeCourse } from '../../src/domain/statistics/course.ts';
import { detect, type Judgement, type Method } from '../../src/domain/statistics/detection/index.ts';
import { dayAt, type Series } from '../../src/domain/statistics/series.ts';
import { seriesByPlace } from '../forecasts/flu.ts';
import { afterYearOfZeros, covidPosts, readSeries } from './data.ts';

type Day = Judgement & { day: string };
type Outbreak = [name: string, series: Series, since: string, until: string];

function judged(series: Series, method: Method, since = '', until = '9999'): Day[] {
  return detect(series, { method })
    .map((judgement, index) => ({ ...judgement, day: dayAt(series, index) }))
    .filter(({ day, status }) => day >= since && day <= until && status === 'judged');
}

function alertsIn(days: Day[]): string {
  const alerts = days.filter(({ alert }) => alert);
  return alerts.length > 0 ? `${alerts[0]?.day} | ${alerts.at(-1)?.day} (${alerts.length})` : 'none | ';
}

export async function printHistory(folder: string): Promise<void> {
  const read = (file: string, date: string, count: string, only = {}): Series =>
    readSeries(join(folder, file), date, count, only);
  const mpox = read('series/mpox-cases-by-day.csv', 'diagnosis_date', 'count');
  const visits = (column: string): Series =>
    read('series/ed_ili_resp_daily.csv', 'date', column, { borough: 'Citywide', age_group: 'all' });
  const covid = read('inputs/official/data-by-day.csv', 'date_of_interest', 'CASE_COUNT');
  const outbreaks: Outbreak[] = [
    ['Mpox, after a year of zeros', afterYearOfZeros(mpox), '2022-05-19', '2022-12-31'],
    ['Mpox, with no earlier data', mpox, '2022-05-19', '2022-12-31'],
    ['COVID-19 posts on r/nyc', await covidPosts(folder), '2020-01-01', '2020-04-30'],
    ['Flu-like emergency visits', visits('ili'), '2020-02-15', '2020-03-18'],
    ['Respiratory emergency visits', visits('respiratory'), '2020-02-15', '2020-03-18'],
    ['COVID-19 cases, first wave', covid, '2020-02-29', '2020-08-31'],
    ['COVID-19 cases, Omicron', covid, '2021-11-01', '2022-02-28'],
    [
      'Salmonella Newport',
      read('series/salmNewport_germany.csv', 'week_start', 'observed'),
      '2011-09-01',
      '2012-02-29',
    ],
  ];
  console.log(
    '| Outbreak | Period | First alert | Last (steps) | EARS C2, first | Last (steps) |\n|---|---|---|---|---|---|',
  );
  for (const [name, series, since, until] of outbreaks) {
    const results = (['seasonal', 'ears-c2'] as const).map((method) => alertsIn(judged(series, method, since, until)));
    console.log(`| ${name} | ${since} to ${until} | ${results.join(' | ')} |`);
  }

  const days = judged(covid, 'seasonal');
  for (const day of ['2020-03-22', '2021-06-05', '2021-12-22']) {
    console.log(`COVID-19 cases on ${day}: ${days.find((each) => each.day === day)?.alert ? 'alert' : 'no alert'}`);
  }
  const complaints = read('series/food_poisoning_311.csv', 'created', 'count');
  for (const method of ['seasonal', 'ears-c2'] as const) {
    const all = judged({ ...complaints, counts: complaints.counts.map((count) => count ?? 0) }, method);
    const rate = (365 * all.filter(({ alert }) => alert).length) / all.length;
    console.log(`311 food poisoning, ${method}: ${rate.toFixed(1)} alert days a year`);
  }

  console.log(
    '\n| Flu season | Growing from | First alert | EARS C2 | Peak | At the peak |\n|---|---|---|---|---|---|',
  );
  const share = seriesByPlace(folder, 'flu_visits_by_city').get('nyc');
  if (share) printSeasons('visits', share);
  printSeasons('cases', read('inputs/official/caseData.csv', 'date', 'value', { metric: 'Influenza cases' }));
}

function printSeasons(name: string, series: Series): void {
  const lastYear = Number(dayAt(series, series.counts.length - 1).slice(0, 4));
  for (let year = Number(series.start.slice(0, 4)); year < lastYear; year++) {
    // The season of 2019-20 is cut short where COVID-19 took over.
    const period = [`${year}-10-01`, year === 2019 ? '2020-02-29' : `${year + 1}-04-30`] as const;
    const [weeks, ears] = [judged(series, 'seasonal', ...period), judged(series, 'ears-c2', ...period)];
    const peak = weeks.reduce((one, other) => ((other.count ?? 0) > (one.count ?? 0) ? other : one));
    const firsts = [
      weeks.find(({ trend }) => trend === 'growing'),
      weeks.find(({ alert }) => alert),
      ears.find(({ alert }) => alert),
      peak,
    ].map((week) => week?.day ?? 'none');
    console.log(
      `| ${year}-${(year + 1) % 100}, ${name} | ${firsts.join(' | ')} | ${describeCourse({ ...peak, trend: null, doubling_days: null })} |`,
    );
  }
}
