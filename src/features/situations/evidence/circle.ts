// Counts inside a cluster's circle.

import type { DailyCounts } from '../../../domain/situations/signals/cluster-run.ts';
import type { Circle, Signal } from '../../../domain/situations/signals/signal.ts';
import { type Queryable, select, selectOne } from '../../../platform/postgres/database.ts';
import { duringDays } from '../../records/index.ts';
import { ORIGIN } from '../../series/index.ts';

/** A cluster's radius reaches exactly to its furthest case. */
const MARGIN_KM = 0.01;

/** SQL for whether a point is in the circle that is the JSON parameter `circle`, or true if that is null. */
export function inCircle(circle: string, latitude: string, longitude: string): string {
  const part = (name: string): string => `(${circle}::jsonb -> '${name}')::float8`;
  return `(${circle}::jsonb is null or 111.2 * sqrt((${latitude} - ${part('latitude')}) ^ 2
    + ((${longitude} - ${part('longitude')}) * cos(radians(${part('latitude')}))) ^ 2) <= ${part('radius_km')} * 1.001 + ${MARGIN_KM})`;
}

type Source = Pick<Signal, 'kind' | 'subject' | 'series'>;

/** Has each day on which the city had any case, even if none was in the circle. Oldest first. */
export function countsInCircle(
  db: Queryable,
  circle: Circle,
  { kind, subject, series }: Source,
  days: [string, string],
): Promise<DailyCounts> {
  return select(
    db,
    kind === 'official'
      ? `select day, coalesce(sum((c -> 0)::float8) filter (where ${inCircle('$3', '(c ->> 3)::float8', '(c ->> 4)::float8')}), 0) as count
         from records r, jsonb_array_elements(observation #> '{table,cases}') c
         where (observation -> 'table') ? 'cases' and ${duringDays('r.time')} and concat_ws('/', 'official', source, $4::text) = $5
           and observation #>> '{table,subject}' = $4 group by day order by day`
      : `select r.day, count(*) filter (where ${inCircle('$3', 'latitude', 'longitude')})
         from internal_counted_records c join records r using (id)
         where ${duringDays('r.time')} and subject = $4 and c.kind = $5 group by r.day order by r.day`,
    ...[...days, circle, subject, kind === 'official' ? series : kind],
  );
}

/** How many authors and stories the records in a circle come from. */
export async function originsInCircle(
  db: Queryable,
  circle: Circle,
  { kind, subject }: Source,
  days: [string, string],
): Promise<number> {
  const sql = `select count(distinct ${ORIGIN}) from records where ${inCircle('$3', 'latitude', 'longitude')} and id in (
    select id from internal_counted_records r where ${duringDays('r.time')} and subject = $4 and kind = $5)`;
  return (await selectOne<{ count: number }>(db, sql, ...days, circle, subject, kind)).count;
}
