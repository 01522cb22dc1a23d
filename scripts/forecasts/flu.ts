import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { seededRandom } from '../../src/domain/analysis/classifier/sample.ts';
import { QUANTILES, type Quantiles } from '../../src/domain/statistics/forecast/quantiles.ts';
import { dayAt, type Series, seriesOf } from '../../src/domain/statistics/series.ts';
import { jsonLines } from '../accuracy/split.ts';

export type Forecaster = (series: Series, steps: number) => Promise<Quantiles[]>;

interface Task {
  history: [string, number][];
  targets: { date: string; truth: number; baseline: Quantiles; ensemble: Quantiles }[];
}

export const WEEKS_AHEAD = 4;

/** The weighted interval score, which is twice the mean quantile loss. Lower is better. */
function intervalScore(quantiles: Quantiles, truth: number): number {
  const losses = QUANTILES.map((key) => (truth - quantiles[key]) * (Number(key) - Number(truth < quantiles[key])));
  return (2 * losses.reduce((sum, loss) => sum + loss)) / losses.length;
}

class Tally {
  #score = 0;
  #baseline = 0;
  #inside = 0;
  #forecasts = 0;

  add(quantiles: Quantiles, baseline: Quantiles, truth: number): void {
    this.#score += intervalScore(quantiles, truth);
    this.#baseline += intervalScore(baseline, truth);
    this.#inside += Number(quantiles['0.025'] <= truth && truth <= quantiles['0.975']);
    this.#forecasts++;
  }

  toString(): string {
    return `${(this.#score / this.#baseline).toFixed(2)}; ${Math.round((100 * this.#inside) / this.#forecasts)}%`;
  }
}

/** The hub's real tasks, with the data known at each deadline. Without a forecaster, scores the hub's own ensemble. */
export async function scoreHubTasks(folder: string, forecaster?: Forecaster): Promise<string> {
  const tally = new Tally();
  for (const { history, targets } of jsonLines<Task>(join(folder, 'series/flusight_cases.jsonl.gz'))) {
    const series = seriesOf(new Map(history), 'week');
    const ahead = await forecaster?.(series, WEEKS_AHEAD + 2);
    for (const { date, truth, baseline, ensemble } of targets) {
      const own = ahead?.find((_, step) => dayAt(series, series.counts.length + step) === date);
      if (ahead && !own) throw new Error(`There is no forecast for ${date}.`);
      tally.add(own ?? ensemble, baseline, truth);
    }
  }
  return String(tally);
}

export function seriesByPlace(
  folder: string,
  file: 'flu_admissions_by_state' | 'flu_visits_by_city',
): Map<string, Series> {
  const places = new Map<string, Map<string, number>>();
  for (const row of parse<Record<string, string>>(readFileSync(join(folder, `series/${file}.csv`)), {
    columns: true,
  })) {
    const [place = '', value] = [
      row.location_name ?? row.location,
      Number.parseFloat(row.value ?? row.observation ?? ''),
    ];
    if (!Number.isNaN(value))
      places.set(place, (places.get(place) ?? new Map()).set(row.date ?? row.target_end_date, value));
  }
  return new Map([...places].map(([place, days]) => [place, seriesOf(days, 'week')]));
}

/** As the hubs' baseline does: the last value, plus sums of past weekly changes taken in either direction. */
function flatBaseline(counts: number[]): Quantiles[] {
  const changes = counts.slice(1).flatMap((count, at) => [count - (counts[at] ?? 0), (counts[at] ?? 0) - count]);
  const random = seededRandom(1);
  let paths = Array<number>(2000).fill(counts.at(-1) ?? 0);
  return Array.from({ length: WEEKS_AHEAD }, () => {
    paths = paths
      .map((value) => value + (changes[Math.floor(random() * changes.length)] ?? 0))
      .sort((one, other) => one - other);
    return Object.fromEntries(
      QUANTILES.map((key) => [key, Math.max(0, paths[Math.floor(Number(key) * paths.length)] ?? 0)]),
    ) as Quantiles;
  });
}

/** Forecasts from each week of October to April, from a day on, with final data. */
export async function scoreSeasons(all: Series[], since: string, forecaster: Forecaster): Promise<string> {
  const tally = new Tally();
  for (const series of all) {
    for (let known = 52; known <= series.counts.length - WEEKS_AHEAD; known++) {
      const day = dayAt(series, known - 1);
      if (day < since || /-0[5-9]-/.test(day)) continue;
      const counts = series.counts.slice(0, known);
      const baseline = flatBaseline(counts.filter((count) => count !== null));
      for (const [step, quantiles] of (await forecaster({ ...series, counts }, WEEKS_AHEAD)).entries()) {
        const [truth, flat] = [series.counts[known + step], baseline[step]];
        if (typeof truth === 'number' && flat) tally.add(quantiles, flat, truth);
      }
    }
  }
  return String(tally);
}
