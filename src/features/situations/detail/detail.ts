// All that a situation's page shows, apart from its curves and records.

import { currentCity } from '../../../domain/city/current.ts';
import { divisionField, divisionOf, divisionWord } from '../../../domain/city/divisions.ts';
import { cityDay } from '../../../domain/records/time.ts';
import type { Draft } from '../../../domain/situations/draft.ts';
import type { Breakdown, Situation, SituationDetail } from '../../../domain/situations/situation.ts';
import { timelineOf } from '../../../domain/situations/timeline.ts';
import { earlier } from '../../../domain/statistics/series.ts';
import { ageGroupOf, measureRank, shortName } from '../../../domain/statistics/series-names.ts';
import type { Context } from '../../../platform/context.ts';
import { type Queryable, select } from '../../../platform/postgres/database.ts';
import { DIVISION } from '../../records/index.ts';
import { withHeadlines } from '../list.ts';
import { logOf } from '../store.ts';
import { findSituation } from './find.ts';
import { ownRecords, subjectsOf } from './records.ts';

const MAX_PARTS = 12;

export async function situationDetail(context: Context, id: number, date?: string): Promise<SituationDetail> {
  const { db } = context;
  const { stored, day } = await findSituation(context, id, date);
  const { draft } = stored;
  const [situation] = (await withHeadlines(db, [stored], day)) as [Situation];
  const log = (await logOf(db, stored.id))
    .map((entry) => ({ ...entry, day: cityDay(entry.at) }))
    .filter((entry) => entry.day <= day);
  const isLocal = draft.scope === 'local' && !stored.is_withdrawn;
  return {
    ...situation,
    as_of: day,
    timeline: timelineOf(draft, log),
    notes: log.flatMap(({ at, actor, action, note }) =>
      note ? { at: at.toISOString(), by: actor, action, note } : [],
    ),
    breakdowns: isLocal ? [...(await officialBreakdowns(db, draft, day)), ...(await recordBreakdown(db, draft))] : [],
  };
}

async function recordBreakdown(db: Queryable, draft: Draft): Promise<Breakdown[]> {
  const by = divisionOf(draft) === null ? divisionField() : 'neighborhood';
  const { district, area } = currentCity().words;
  const { sql, values } = ownRecords(draft);
  const parts = await select<Breakdown['parts'][number]>(
    db,
    `select ${by} as name, count(*) as value from records where id in (${sql}) and ${by} is not null group by 1 order by 2 desc, 1 limit ${MAX_PARTS}`,
    ...values,
  );
  return parts.length > 1 ? [{ title: `Records by ${by === 'borough' ? district : area}`, parts }] : [];
}

interface Part {
  label: string;
  division: string | null;
  data_set: string | null;
  is_rate: boolean;
  value: number;
}

/** The most telling official measure that is given by age, and by division, over the situation's days. */
async function officialBreakdowns(db: Queryable, draft: Draft, day: string): Promise<Breakdown[]> {
  const rows = await select<Part>(
    db,
    `select label, ${DIVISION} as division, data_set, is_rate, case when is_rate then mean else total end as value from series,
       lateral (select sum(n) as total, avg(n) as mean from unnest(
         counts[greatest(1, steps_until(start, step_days, $2::date - 1) + 2):steps_until(start, step_days, $3) + 1]) n) t
     where kind = 'official' and subject = any($1) and total is not null order by subject <> $4, label`,
    ...[subjectsOf(draft), draft.first_day, earlier(draft.last_day, day), draft.subject],
  );
  const inArea = rows.filter(({ division }) => division === divisionOf(draft));
  return [
    bestBreakdown('age', inArea, ({ label }) => ageGroupOf(label)),
    bestBreakdown(
      divisionWord(),
      rows.filter(({ label }) => !ageGroupOf(label)),
      ({ division }) => division,
    ),
  ].flatMap((breakdown) => breakdown ?? []);
}

/** Series belong to one breakdown if their labels differ only in the name of the part. */
function bestBreakdown(
  by: string,
  rows: Part[],
  nameOf: (row: Part) => string | null | undefined,
): Breakdown | undefined {
  const families = new Map<string, Breakdown>();
  for (const row of rows) {
    const name = nameOf(row);
    if (!name) continue;
    const measure = shortName(
      row.label
        .replace(`, ${name}`, '')
        .replace(`${name}, `, '')
        .replace(name, row.data_set ?? ''),
    );
    const key = `${row.data_set}/${measure}`;
    const family = families.get(key) ?? { title: `${measure} by ${by}${row.is_rate ? ', on average' : ''}`, parts: [] };
    families.set(key, family);
    family.parts.push({ name, value: Number(row.value.toPrecision(6)) });
  }
  const [best] = [...families.values()]
    .filter(({ parts }) => parts.length > 1 && parts.some(({ value }) => value > 0))
    .sort((one, other) => measureRank(one.title) - measureRank(other.title));
  return (
    best && {
      ...best,
      parts: best.parts.sort((one, other) => one.name.localeCompare(other.name, 'en', { numeric: true })),
    }
  );
}
