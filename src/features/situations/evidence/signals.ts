// Reads the evidence that situations are made from, as it is now or as it was dated up to a past day.

import { overlapOf, type Signal, type Stretch } from '../../../domain/situations/signals/signal.ts';
import type { WorldEvent } from '../../../domain/situations/toll.ts';
import { addDays } from '../../../domain/statistics/series.ts';
import { isWhole, nameWithSubject, shortName } from '../../../domain/statistics/series-names.ts';
import { type Queryable, select } from '../../../platform/postgres/database.ts';
import { DIVISION, startOf } from '../../records/index.ts';
import { getSeries } from '../../series/index.ts';
import { loadSubjects } from '../subjects.ts';
import { clusterSignals } from './clusters.ts';
import { stretchesOf } from './stretches.ts';

type SeriesFacts = Pick<Signal, 'series' | 'kind' | 'subject' | 'division' | 'step_days' | 'is_rate' | 'is_single'>;

export interface SeriesRow extends SeriesFacts {
  label: string;
  is_imported: boolean;
  /** It is the only series of its subject in its data set. */
  is_alone: boolean;
}

export const SERIES_ROWS = `(select id as series, kind, subject, ${DIVISION} as division, label, step_days, is_rate, data_set is not null as is_imported,
  settings ->> 'sensitivity' = 'single' and kind = 'personal' and ${DIVISION} is null as is_single,
  data_set is not null and count(*) over (partition by data_set, subject) = 1 as is_alone from series) s`;

export function factsOf({
  label,
  is_imported,
  is_alone,
  ...row
}: SeriesRow): SeriesFacts & Pick<Signal, 'name' | 'is_whole'> {
  const { series, kind, subject, division, step_days, is_rate, is_single } = row;
  const facts = { series, kind, subject, division, step_days, is_rate, is_single };
  if (kind !== 'official') return { ...facts, name: label, is_whole: true };
  const subjects = loadSubjects();
  return {
    ...facts,
    name: is_imported
      ? nameWithSubject(label, subject, subjects.nameOf(subjects.canonical(subject)))
      : shortName(label),
    is_whole: is_alone || isWhole({ label, subject, division }),
  };
}

export async function loadSignals(db: Queryable, until?: string): Promise<Signal[]> {
  return [...(await risesAndWaves(db, until)), ...(await clusterSignals(db, until))];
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
  { series: id, step_days, stretches }: SeriesRow & { stretches: Stretch[] },
  until: string,
): Promise<Stretch[]> {
  const begun = stretches.filter(({ first_day }) => first_day <= until);
  const series =
    begun.some(({ last_day, latest }) => addDays(latest?.day ?? last_day, step_days) > until) &&
    (await getSeries(db, id));
  return series ? stretchesOf(db, series, begun, until) : begun;
}

/** SQL for the host of a record's link, or its source if it has none. */
export const OUTLET = `coalesce(substring(lower(coalesce(case when kind = 'article' then url end, link)) from '^https?://(?:(?:www|m|mobile|amp|edition|en|eu|uk|us|ca|au)\\.(?=[^/]+\\.))?([^/:?#]+)'), source)`;

const DECLARED_OVER =
  '\\m(declare[sd]? .*(outbreak|epidemic) over|(outbreak|epidemic) .*(declared|officially) over|declare[sd]? (an |the )?end (of|to))\\M(?! (a|the|fears|concerns)\\M)';

/** Oldest first. A copy of an article is a duplicate, so a story that is syndicated counts once. */
export function loadEvents(db: Queryable, until: string, diseases?: string[]): Promise<WorldEvent[]> {
  return select(
    db,
    `select id, day, ${OUTLET} as outlet, split_part(text, E'\\n', 1) ~* '${DECLARED_OVER}' as is_over, e.* from records,
       jsonb_to_record(event) e (disease text, country text, region text, cases float8, deaths float8)
     where category = 'event' and scope = 'elsewhere' and state in ('indexed', 'pending') and not undated
       and (kind = 'article' or link is not null) and e.disease is not null and e.country is not null
       and time < ${startOf('$1::date')} and ($2::text[] is null or event ->> 'disease' = any($2)) order by time, id`,
    addDays(until, 1),
    diseases,
  );
}
