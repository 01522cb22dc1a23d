// Which sources a day's picture rests on. No news is good news only from a source that is delivering.
import { cityDay } from '../../domain/records/time.ts';
import type { SituationOptions } from '../../domain/situations/situation.ts';
import { joinWithAnd } from '../../domain/situations/wording.ts';
import { daysBetween } from '../../domain/statistics/series.ts';
import { median } from '../../domain/statistics/totals.ts';
import { type Queryable, select } from '../../platform/postgres/database.ts';
import { CURRENT_TOTALS } from '../records/index.ts';

/** A source that has been silent for longer than this is mentioned only if all are silent. */
const REMEMBERED_DAYS = 120;
/** A source is down after three of its usual gaps, and at least this many days. Official counts come late. */
const SILENT_DAYS = { official: 21, other: 3 };

const HOLDS: Record<string, string> = {
  post: 'posts',
  article: 'news',
  complaint: 'complaints',
  observation: 'counts',
};

export interface SourceCoverage {
  source: string;
  /** What it delivers, such as "posts and news". */
  holds: string;
  /** The day of its newest record. */
  last_day: string;
  is_down: boolean;
}

export async function coverageOn(db: Queryable, day: string): Promise<SourceCoverage[]> {
  const rows = await select<{ source: string; days: string[]; kinds: string[] }>(
    db,
    `select source, json_agg(distinct day order by day) as days, array_agg(distinct kind) as kinds
     from (select *, max(day) over (partition by source) as last from ${CURRENT_TOTALS} where day <= $1) t
     where day > last - $2::int group by source order by source`,
    day,
    REMEMBERED_DAYS,
  );
  const all = rows.map(({ source, days, kinds }) => {
    const gaps = days.slice(1).map((next, at) => daysBetween(days[at] ?? next, next));
    const last_day = days.at(-1) ?? day;
    const allowed = Math.max(
      SILENT_DAYS[kinds.includes('observation') ? 'official' : 'other'],
      3 * (median(gaps) || 1),
    );
    const holds = joinWithAnd(Object.keys(HOLDS).flatMap((kind) => (kinds.includes(kind) && HOLDS[kind]) || []));
    return { source, holds, last_day, is_down: daysBetween(last_day, day) > allowed };
  });
  return all.every(({ is_down }) => is_down)
    ? all
    : all.filter(({ last_day }) => daysBetween(last_day, day) < REMEMBERED_DAYS);
}

/** One or two sentences on what "nothing is going on" is worth. */
export function restsOn(coverage: SourceCoverage[]): string {
  const named = (isDown: boolean): string[] =>
    coverage
      .filter(({ is_down }) => is_down === isDown)
      .map(({ source, holds, last_day }) => `${source} (${holds} to ${last_day})`);
  const [up, down] = [named(false), named(true)];
  const basis =
    up.length > 0
      ? `This rests on ${joinWithAnd(up)}.`
      : 'No source has delivered anything lately, so this says nothing about the city.';
  return down.length > 0 ? `${basis} Nothing recent has come from ${joinWithAnd(down)}.` : basis;
}

export async function explainQuiet(db: Queryable, { date, all }: SituationOptions): Promise<string> {
  const none = all ? 'No situation matches.' : 'No current situation matches; --all adds those that have ended.';
  return `${none} ${restsOn(await coverageOn(db, date ?? cityDay(new Date())))}`;
}
