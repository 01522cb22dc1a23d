// The alerts and seasonal waves of single series.

import { divisionOf } from '../../../domain/city/divisions.ts';
import { cityDay } from '../../../domain/records/time.ts';
import { Readings } from '../../../domain/situations/signals/readings.ts';
import { quietDaysOf, type Stretch } from '../../../domain/situations/signals/signal.ts';
import { wavesOf } from '../../../domain/situations/signals/waves.ts';
import { MIN_THRESHOLD } from '../../../domain/statistics/detection/seasonal.ts';
import { dayAt, lastIndexKnown } from '../../../domain/statistics/series.ts';
import { type Queryable, select } from '../../../platform/postgres/database.ts';
import { alertsOnSingleReport, riseSteps, sumOver } from '../../alerts/index.ts';
import { getSeries, independentRecords, type StoredSeries } from '../../series/index.ts';

/** Brings the stored stretches of each series that has changed up to date. */
export async function updateStretches(db: Queryable): Promise<void> {
  const changed = await select<{ id: string; stretches: Stretch[] | null }>(
    db,
    'select id, stretches from series s left join series_stretches t on series_id = id where t.hash is distinct from s.hash',
  );
  for (const { id, stretches } of changed) {
    const series = await getSeries(db, id);
    if (!series) continue;
    await db.query(
      `insert into series_stretches select id, $2, $3 from series where id = $1 for key share
       on conflict (series_id) do update set hash = $2, stretches = $3`,
      [id, series.hash, JSON.stringify(await stretchesOf(db, series, stretches ?? []))],
    );
  }
}

/** Without the counts that hold anything from after a day. */
export function upTo(series: StoredSeries, day: string): StoredSeries {
  return {
    ...series,
    counts: series.counts.slice(0, Math.max(0, lastIndexKnown(series, day, cityDay(new Date())) + 1)),
  };
}

/** Uses no step after `until`. The records of a stretch that is among the `known` are not counted again. */
export async function stretchesOf(
  db: Queryable,
  whole: StoredSeries,
  known: Stretch[],
  until?: string,
): Promise<Stretch[]> {
  const series = until === undefined ? whole : upTo(whole, until);
  const { kind, stepDays, settings } = series;
  const readings = new Readings(series);
  const hasWaves =
    settings.sensitivity !== 'off' && (kind === 'official' || (kind === 'personal' && divisionOf(series) === null));
  const quietSteps = Math.floor(
    quietDaysOf({ kind, step_days: stepDays, is_single: alertsOnSingleReport(series) }) / stepDays,
  );
  const found = [
    ...withFirstCases(series, riseSteps(series)).map((steps) => ({ type: 'rise' as const, ...steps })),
    ...(hasWaves ? wavesOf(readings) : []).map((steps) => ({ type: 'wave' as const, ...steps })),
  ];
  const stretches: Stretch[] = [];
  for (const { type, first, last } of found) {
    const [first_day, last_day] = [dayAt(series, first), dayAt(series, last)];
    const observed = sumOver(series, series.counts, first, last) ?? 0;
    const same = known.find(
      (each) => each.first_day === first_day && each.last_day === last_day && each.observed === observed,
    );
    const { independent = null, only_division = null } =
      kind === 'official' ? {} : (same ?? (await independentRecords(db, series, [first_day, last_day])));
    stretches.push({
      ...{ type, first_day, last_day, observed, independent, only_division },
      // The baseline is never quite zero, which would make the first cases ever a multiple of it.
      expected:
        type === 'wave'
          ? null
          : first > 0 && !series.counts.slice(0, first).some(Boolean)
            ? 0
            : sumOver(series, series.expected, first, last),
      peak: readings.peak(first, last),
      latest: readings.latest(last + quietSteps),
    });
  }
  return stretches;
}

/** An alert on a rare disease is raised by the cases of up to four weeks, so the stretch starts with the first of those. */
function withFirstCases(series: StoredSeries, rises: { first: number; last: number }[]): typeof rises {
  const { counts, expected, thresholds, stepDays, is_rate, settings } = series;
  if (is_rate || settings.method !== 'seasonal' || alertsOnSingleReport(series)) return rises;
  return rises.map(({ first, last }, index) => {
    if ((thresholds[first] ?? 0) >= MIN_THRESHOLD) return { first, last };
    const earliest = Math.max((rises[index - 1]?.last ?? -1) + 1, first + 1 - Math.floor(28 / stepDays));
    // The start that makes the excess most surprising.
    let [best, cases, surprise] = [first, 0, 0];
    for (let step = first; step >= earliest; step--) {
      cases += counts[step] ?? 0;
      const usual = (first + 1 - step) * (expected[first] ?? 0);
      const each = cases * Math.log(cases / usual) - cases + usual;
      if (cases > usual && each > surprise) [best, surprise] = [step, each];
    }
    return { first: best, last };
  });
}
