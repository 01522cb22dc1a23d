// Reads the evidence that situations are made from, as it is now or as it was dated up to a past day.
import { lengthOf, overlapOf, type Signal, type Stretch } from '../../domain/situations/signal.ts';
import type { WorldEvent } from '../../domain/situations/toll.ts';
import { addDays } from '../../domain/statistics/series.ts';
import { isWhole, shortName } from '../../domain/statistics/series-names.ts';
import { type Queryable, select } from '../../platform/postgres/database.ts';
import { startOf } from '../records/index.ts';
import { getSeries, ORIGIN } from '../series/index.ts';
import { usualInCircle } from './circle.ts';
import { stretchesOf } from './stretches.ts';

type SeriesFacts = Pick<Signal, 'series' | 'kind' | 'subject' | 'borough' | 'step_days' | 'is_rate' | 'is_single'>;

export interface SeriesRow extends SeriesFacts {
  label: string;
  /** It is the only series of its subject in its data set. */
  is_alone: boolean;
}

export const SERIES_ROWS = `(select id as series, kind, subject, borough, label, step_days, is_rate,
  settings ->> 'sensitivity' = 'single' and kind = 'personal' and borough is null as is_single,
  data_set is not null and count(*) over (partition by data_set, subject) = 1 as is_alone from series) s`;

export function factsOf({ label, is_alone, ...row }: SeriesRow): SeriesFacts & Pick<Signal, 'name' | 'is_whole'> {
  const { series, kind, subject, borough, step_days, is_rate, is_single } = row;
  const facts = { series, kind, subject, borough, step_days, is_rate, is_single };
  if (kind !== 'official') return { ...facts, name: label, is_whole: true };
  return { ...facts, name: shortName(label), is_whole: is_alone || isWhole({ label, subject, borough }) };
}

export async function loadSignals(db: Queryable, until?: string): Promise<Signal[]> {
  return [...(await risesAndWaves(db, until)), ...(await clusters(db, until))];
}

async function risesAndWaves(db: Queryable, until?: string): Promise<Signal[]> {
  const rows = await select<
    SeriesRow & { stretches: Stretch[]; alerts: { id: number; first_day: string; last_day: string }[] }
  >(
    db,
    `select s.*, stretches, array_to_json(array(
       select json_build_object('id', id, 'first_day', first_day, 'last_day', last_day) from alerts
       where series = s.series and type = 'rise' and state <> 'withdrawn' order by last_day - first_day desc, id)) as alerts
     from ${SERIES_ROWS} join series_stretches on series_id = series where stretches <> '[]'`,
  );
  const signals: Signal[] = [];
  for (const row of rows) {
    const facts = factsOf(row);
    for (const stretch of until ? await stretchesUpTo(db, row, until) : row.stretches) {
      if (stretch.type === 'wave' && !facts.is_whole) continue;
      const alert = stretch.type === 'rise' ? row.alerts.find((each) => overlapOf(each, stretch) > 0) : undefined;
      signals.push({ ...facts, ...stretch, alert_id: alert?.id ?? null, cluster: null });
    }
  }
  return signals;
}

/** Only a series with a stretch that knows of later days has to be read again. */
async function stretchesUpTo(
  db: Queryable,
  { series: id, stretches }: SeriesRow & { stretches: Stretch[] },
  until: string,
): Promise<Stretch[]> {
  const begun = stretches.filter(({ first_day }) => first_day <= until);
  const series = begun.some(({ last_day, latest }) => (latest?.day ?? last_day) > until) && (await getSeries(db, id));
  return series ? stretchesOf(db, series, begun, until) : begun;
}

/** A cluster that went on after `until` was found with later data, so it counts only if it was raised by then. */
async function clusters(db: Queryable, until = '9999-01-01'): Promise<Signal[]> {
  const rows = await select<Signal>(
    db,
    `select 'cluster' as type, id as alert_id, series, kind, subject, borough, subject as name, first_day,
       least(last_day, $1) as last_day, jsonb_build_object('latitude', cluster -> 'latitude', 'longitude', cluster -> 'longitude',
         'radius_km', cluster -> 'radius_km', 'neighborhoods', cluster -> 'neighborhoods') as cluster,
       case when last_day <= $1 then observed else own.records end as observed,
       expected * (least(last_day, $1) - first_day + 1) / (last_day - first_day + 1) as expected,
       case when kind <> 'official' then own.independent end as independent, null as only_borough, null as peak, null as latest,
       1 as step_days, false as is_rate, true as is_whole, false as is_single
     from alerts a, lateral (select count(*) as records, count(distinct ${ORIGIN}) as independent
       from alert_records join records on records.id = record_id where alert_id = a.id and day <= $1) own
     where type = 'cluster' and state <> 'withdrawn' and first_day <= $1
       and (last_day <= $1 or (kind <> 'official' and raised_at < ${startOf('$1::date + 1')}))`,
    until,
  );
  // Later scans don't withdraw a past cluster, even if its records have since been forgotten.
  const signals = rows.filter(({ independent }) => independent !== 0);
  // The scan's expected count includes the outbreak itself, so it is not what is usual there.
  for (const signal of signals) {
    const usual = signal.cluster ? await usualInCircle(db, signal.cluster, signal, signal.first_day) : undefined;
    if (usual !== undefined) signal.expected = Math.min(signal.expected ?? Infinity, usual * lengthOf(signal));
  }
  return signals;
}

/** SQL for the host of a record's link, or its source if it has none. */
export const OUTLET = `coalesce(substring(lower(coalesce(case when kind = 'article' then url end, link)) from '^https?://(?:(?:www|m|amp)\\.)?([^/:?#]+)'), source)`;

/** Oldest first. A copy of an article is a duplicate, so a story that is syndicated counts once. */
export function loadEvents(db: Queryable, until: string): Promise<WorldEvent[]> {
  return select(
    db,
    `select id, day, ${OUTLET} as outlet, e.* from records,
       jsonb_to_record(event) e (disease text, country text, region text, cases float8, deaths float8)
     where category = 'event' and scope = 'elsewhere' and state in ('indexed', 'pending') and not undated
       and (kind = 'article' or link is not null) and e.disease is not null and e.country is not null
       and time < ${startOf('$1::date')} order by time, id`,
    addDays(until, 1),
  );
}
