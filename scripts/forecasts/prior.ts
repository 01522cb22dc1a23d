import { ensembleForecast } from '../../src/domain/statistics/forecast/ensemble.ts';
import { observedCounts } from '../../src/domain/statistics/forecast/history.ts';
import { atAnyHeight, Inputs } from '../../src/domain/statistics/forecast/inputs.ts';
import type { Prior } from '../../src/domain/statistics/forecast/regressions.ts';
import { dot, ridge, type Sample } from '../../src/domain/statistics/forecast/ridge.ts';
import { interpolated, scaleFor } from '../../src/domain/statistics/forecast/scale.ts';
import { dayAt, type Series } from '../../src/domain/statistics/series.ts';
import { type Forecaster, seriesByPlace, WEEKS_AHEAD } from './flu.ts';

const YEAR = 52;
/** Rounds of reweighting, which turn least squares into least absolute errors. */
const ROUNDS = 8;
/** A smaller error, as a share of the series' highest level, gains no more weight. */
const LEAST_ERROR = 0.004;
/** The coefficients are drawn to zero by as much as this many samples. */
const SHRINKAGE = 3;

/** Summers say little about waves, and there was next to no flu under the measures against COVID-19. */
function isInFluSeason(day: string): boolean {
  return !/-0[6-8]-/.test(day) && (day < '2020-02' || day >= '2021-09');
}

/** One sample for each week after the series' first year, in units of its highest level. */
function samplesOf(series: Series, ahead: number): Sample[] {
  const counts = observedCounts(series);
  if (counts.length <= YEAR) return [];
  const scale = scaleFor(counts, 1);
  const top = scale.to(Math.max(...counts));
  const values = interpolated(series.counts.map((count) => (count === null ? null : scale.to(count) / top)));
  const inputs = new Inputs({ values, period: 1, year: YEAR, isWeekly: true });
  return values.slice(0, -ahead).flatMap((level, at) => {
    if (at < YEAR || !isInFluSeason(dayAt(series, at))) return [];
    // On this scale, the same error is more cases at a higher level.
    return { inputs: inputs.at(at, ahead), output: inputs.change(at, at + ahead), weight: level ** 2 };
  });
}

function leastAbsoluteErrors(samples: Sample[]): number[] {
  const zeros = atAnyHeight({});
  let coefficients = ridge(samples, zeros, SHRINKAGE * meanWeight(samples));
  for (let round = 1; round < ROUNDS; round++) {
    const reweighted = samples.map(({ inputs, output, weight }) => ({
      inputs,
      output,
      weight: weight / Math.max(LEAST_ERROR, Math.abs(output - dot(inputs, coefficients))),
    }));
    coefficients = ridge(reweighted, zeros, SHRINKAGE * meanWeight(reweighted));
  }
  return coefficients;
}

function meanWeight(samples: Sample[]): number {
  return samples.reduce((sum, { weight }) => sum + weight, 0) / samples.length;
}

/** Fits the prior to the flu series of all states and cities, or to their weeks before a day. */
export function fitPrior(folder: string, before?: string): Prior {
  const all = (['flu_admissions_by_state', 'flu_visits_by_city'] as const)
    .flatMap((file) => [...seriesByPlace(folder, file).values()])
    .map((series) => ({ ...series, counts: series.counts.filter((_, at) => !before || dayAt(series, at) < before) }));
  return Array.from({ length: WEEKS_AHEAD }, (_, index) =>
    leastAbsoluteErrors(all.flatMap((series) => samplesOf(series, index + 1))).map((value) => Number(value.toFixed(3))),
  );
}

/** The ensemble, with a prior fitted only to the weeks before the August in which the forecast's season began. */
export function withEarlierPriors(folder: string): Forecaster {
  const priors = new Map<string, Prior>();
  return async (series, steps) => {
    const day = dayAt(series, series.counts.length - 1);
    const seasonStart = `${Number(day.slice(0, 4)) - Number(day.slice(5) < '08')}-08-01`;
    const prior = priors.get(seasonStart) ?? fitPrior(folder, seasonStart);
    priors.set(seasonStart, prior);
    return ensembleForecast(series, steps, prior);
  };
}
