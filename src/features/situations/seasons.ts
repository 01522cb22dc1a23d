// The level and trend of the usual respiratory and stomach illnesses, whether or not anything is unusual.

import { bySeriesImportance } from '../../domain/situations/signals/importance.ts';
import { Readings } from '../../domain/situations/signals/readings.ts';
import type { JudgedSeries } from '../../domain/situations/signals/signal.ts';
import { quietDaysOf, type Reading } from '../../domain/situations/signals/signal.ts';
import { capitalized, readingInWords } from '../../domain/situations/wording.ts';
import { ensembleForecast } from '../../domain/statistics/forecast/ensemble.ts';
import { observedCounts, stepsNeeded } from '../../domain/statistics/forecast/history.ts';
import type { Quantiles } from '../../domain/statistics/forecast/quantiles.ts';
import { addDays, lastIndexUpTo, stepsInWeek } from '../../domain/statistics/series.ts';
import { type Queryable, select } from '../../platform/postgres/database.ts';
import { kindInWords } from '../alerts/index.ts';
import { getSeries } from '../series/index.ts';
import { factsOf, SERIES_ROWS, type SeriesRow } from './evidence/signals.ts';
import { upTo } from './evidence/stretches.ts';
import { loadSubjects } from './subjects.ts';

const RECENT_WEEKS = 26;
const FORECAST_WEEKS = 4;
const HISTORY_WEEKS = 8 * 52;

export interface Season extends Reading {
  subject: string;
  /** The illness, as it starts a sentence. */
  name: string;
  series: string;
  /** What the series counts. */
  measure: string;
  /** Its latest value, in words. */
  latest: string;
  is_rate: boolean;
  /** Weekly values, oldest first, ending with `value`. */
  recent: (number | null)[];
  /** The next four weeks, with the 95% interval. Empty unless asked for, and with too little history. */
  forecast: { day: string; forecast: number; lower: number; upper: number }[];
}

/** Each illness is read from its most telling citywide series that is up to date. Uses nothing dated after `day`. */
export async function seasonsOn(db: Queryable, day: string, { withForecast = false } = {}): Promise<Season[]> {
  const subjects = loadSubjects();
  const rows = await select<SeriesRow>(
    db,
    `select * from ${SERIES_ROWS} where division is null and step_days <= 7 and kind in ('official', 'personal', 'complaints') order by series`,
  );
  const candidates = rows
    .map(factsOf)
    .filter(({ is_whole }) => is_whole)
    .sort(bySeriesImportance);
  const seasons: Season[] = [];
  for (const subject of subjects.data.usual) {
    for (const facts of candidates.filter((each) => subjects.canonical(each.subject) === subject)) {
      const whole = await getSeries(db, facts.series);
      const series = whole && upTo(whole, day);
      const readings = series && new Readings(series);
      const latest = series && readings?.latest(series.counts.length);
      if (!readings || !latest || addDays(latest.day, quietDaysOf(facts)) < day || !(latest.trend ?? latest.level))
        continue;
      const weeks = weeksUpTo(readings, latest.day, withForecast ? HISTORY_WEEKS : RECENT_WEEKS);
      seasons.push({
        ...{
          subject: facts.subject,
          name: subjects.nameOf(subject),
          series: facts.series,
          is_rate: facts.is_rate,
          ...latest,
        },
        measure: facts.kind === 'official' ? facts.name : capitalized(kindInWords(facts.kind)),
        latest: readingInWords(facts, latest),
        recent: weeks.slice(-RECENT_WEEKS),
        forecast: withForecast ? forecastOf(readings.series, weeks, latest.day) : [],
      });
      break;
    }
  }
  return seasons;
}

function weeksUpTo(readings: Readings, day: string, most: number): (number | null)[] {
  const last = lastIndexUpTo(readings.series, day);
  const length = Math.min(most, Math.floor((last + 1) / readings.week));
  return Array.from({ length }, (_, week) => last - (length - 1 - week) * readings.week).map((index) =>
    readings.meanAt(index) === undefined ? null : readings.at(index).value,
  );
}

/** From the weekly values, or with too few of those from the days, whose intervals are added up and so are wide. */
function forecastOf(own: JudgedSeries, weeks: (number | null)[], last: string): Season['forecast'] {
  const weekly = { start: addDays(last, -7 * (weeks.length - 1)), stepDays: 7 as const, counts: weeks };
  const daily = { ...own, counts: own.counts.slice(0, lastIndexUpTo(own, last) + 1) };
  const series = [weekly, daily].find((each) => observedCounts(each).length >= stepsNeeded(each));
  if (!series) return [];
  const week = stepsInWeek(series.stepDays);
  const steps = ensembleForecast(series, FORECAST_WEEKS * week);
  return Array.from({ length: FORECAST_WEEKS }, (_, index) => {
    const total = (key: keyof Quantiles): number =>
      steps.slice(index * week, (index + 1) * week).reduce((sum, step) => sum + step[key], 0) /
      (own.is_rate ? week : 1);
    return {
      day: addDays(last, 7 * (index + 1)),
      forecast: total('0.5'),
      lower: total('0.025'),
      upper: total('0.975'),
    };
  });
}
