// Usage: npm run build && npx tsx scripts/measure-forecasts.ts DATA_FOLDER

import './default-city.ts';
import { join } from 'node:path';
import { withInterval } from '../src/domain/statistics/forecast/quantiles.ts';
import type { Series } from '../src/domain/statistics/series.ts';
import { forecastAhead } from '../src/features/forecasts/methods.ts';
import { forecastSeries } from '../src/features/forecasts/prophet.ts';
import { readSeries } from './detection/data.ts';
import { scoreHubTasks, scoreSeasons, seriesByPlace } from './forecasts/flu.ts';
import { withEarlierPriors } from './forecasts/prior.ts';

/** The forecasts of Python's Prophet on its first tutorial example, by days ahead. */
const PYTHON = [
  [1, 8.559],
  [7, 8.599],
  [14, 8.434],
  [28, 7.445],
] as const;
const TOLERANCE = 0.02;
const ORIGINS = 20;
const HORIZON_DAYS = 28;

const [folder = ''] = process.argv.slice(2);
if (!folder) {
  console.error('Give the folder that holds series/ and inputs/official/.');
  process.exit(2);
}

function read(file: string, date: string, count: string, only: Record<string, string> = {}): Series {
  return readSeries(join(folder, file), date, count, only);
}

async function compareWithPython(series: Series): Promise<void> {
  const points = await forecastSeries(series, HORIZON_DAYS);
  console.log("| Days ahead | Python's Prophet | Tocsin |\n|---|---|---|");
  for (const [days, python] of PYTHON) {
    const forecast = points?.[series.counts.length + days - 1]?.forecast ?? Number.NaN;
    console.log(`| ${days} | ${python} | ${forecast.toFixed(4)} |`);
    if (!(Math.abs(forecast - python) <= TOLERANCE)) process.exitCode = 1;
  }
}

interface Trial {
  daysAhead: number;
  error: number;
  lastWeekError: number;
  covered: boolean;
}

/** Forecasts from evenly spaced origins in the second half of the series, each using only earlier data. */
async function backtest(series: Series): Promise<Trial[]> {
  const { counts, stepDays } = series;
  const [week, horizon] = [7 / stepDays, HORIZON_DAYS / stepDays];
  const first = Math.floor(counts.length / 2);
  const trials: Trial[] = [];
  for (let turn = 0; turn < ORIGINS; turn++) {
    const origin = first + Math.round((turn * (counts.length - horizon - first)) / (ORIGINS - 1));
    const ahead = await forecastAhead({ ...series, counts: counts.slice(0, origin) }, horizon, 'ensemble');
    for (const [step, { forecast, lower, upper }] of ahead?.map(withInterval).entries() ?? []) {
      const actual = counts[origin + step];
      const lastWeek = counts[origin - week + (step % week)];
      if (typeof actual !== 'number' || typeof lastWeek !== 'number') continue;
      trials.push({
        daysAhead: (step + 1) * stepDays,
        error: Math.abs(actual - forecast),
        lastWeekError: Math.abs(actual - lastWeek),
        covered: lower <= actual && actual <= upper,
      });
    }
  }
  return trials;
}

function mean(trials: Trial[], field: keyof Trial): number {
  return trials.reduce((sum, trial) => sum + Number(trial[field]), 0) / trials.length;
}

function errors(trials: Trial[]): string[] {
  const pair = [mean(trials, 'error'), mean(trials, 'lastWeekError')];
  return pair.map((error) => {
    const text = error.toLocaleString('en-US', { minimumSignificantDigits: 3, maximumSignificantDigits: 3 });
    return error === Math.min(...pair) ? `**${text}**` : text;
  });
}

const example = read('series/prophet_example.csv', 'ds', 'y');
const visits = 'series/ed_ili_resp_daily.csv';
const everyone = { borough: 'Citywide', age_group: 'all' };
const SERIES: Record<string, Series> = {
  'Flu-like emergency visits, daily': read(visits, 'date', 'ili', everyone),
  'Respiratory emergency visits, daily': read(visits, 'date', 'respiratory', everyone),
  '311 food-poisoning complaints, daily': read('series/food_poisoning_311.csv', 'created', 'count'),
  'COVID-19 cases, daily': read('inputs/official/data-by-day.csv', 'date_of_interest', 'CASE_COUNT'),
  'Mpox cases in 2022, daily': read('series/mpox-cases-by-day.csv', 'diagnosis_date', 'count'),
  'COVID-19 cases, weekly': read('inputs/official/caseData.csv', 'date', 'value', {
    metric: 'COVID-19 cases',
    submetric: 'Total',
  }),
  'Salmonella Newport in Germany, weekly': read('series/salmNewport_germany.csv', 'week_start', 'observed'),
  "Prophet's example (log page views), daily": example,
};

await compareWithPython(example);

const ensemble = withEarlierPriors(folder);
const newYork = seriesByPlace(folder, 'flu_visits_by_city').get('nyc');
console.log('\n| Flu forecasts | Relative weighted interval score; inside the 95% interval |\n|---|---|');
console.log(`| Six states' admissions | ${await scoreHubTasks(folder, ensemble)} |`);
console.log(`| The same, by the CDC's ensemble | ${await scoreHubTasks(folder)} |`);
console.log(
  `| New York City's share of visits | ${await scoreSeasons(newYork ? [newYork] : [], '2022-10', ensemble)} |`,
);

console.log(
  '\n| Series | Steps | Ensemble, week 1 | Last week, week 1 | Ensemble, weeks 2-4 | Last week, weeks 2-4 | In the interval |',
);
console.log('|---|---|---|---|---|---|---|');
for (const [name, series] of Object.entries(SERIES)) {
  const trials = await backtest(series);
  const near = errors(trials.filter(({ daysAhead }) => daysAhead <= 7));
  const far = errors(trials.filter(({ daysAhead }) => daysAhead > 7));
  const steps = series.counts.length.toLocaleString('en-US');
  console.log(`| ${[name, steps, ...near, ...far, `${Math.round(100 * mean(trials, 'covered'))}%`].join(' | ')} |`);
}
