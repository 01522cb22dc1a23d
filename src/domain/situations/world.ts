// Groups news of outbreaks elsewhere by disease and country, or US state.

import { addDays, daysBetween } from '../statistics/series.ts';
import { counted } from '../tables/wording.ts';
import { placeInWords } from '../world/place-names.ts';
import type { Draft } from './draft.ts';
import { type Factor, GRAVITY_FACTORS, total } from './rank.ts';
import type { Gravity, Subjects } from './subjects.ts';
import type { WorldEvent } from './toll.ts';
import { latestToll } from './toll.ts';
import { dateInWords, joinWithAnd, sentence } from './wording.ts';

/** Where the city is: its country, and the states that count as near, such as "US-NJ". */
export interface Home {
  country: string;
  nearby: string[];
}

/** The outlets that must report it within `WINDOW_DAYS`. A nearby state needs half as many. */
const OUTLETS_NEEDED: Record<Gravity, number> = { grave: 2, serious: 4, ordinary: 5, minor: 10 };
/** One outlet fewer is needed with this many cases or deaths of a grave disease, or ten times as many of another. */
const LARGE = { cases: 10, deaths: 2 };
const MIN_OUTLETS = 2;
const WINDOW_DAYS = 14;
/** It ends after this long without news, and after twice as long further news is a new situation. */
const QUIET_DAYS = 21;
const MAX_RECORDS = 1000;

/** `events` are in order of time. */
export function worldSituations(events: readonly WorldEvent[], subjects: Subjects, home: Home, today: string): Draft[] {
  const runs: WorldEvent[][] = [];
  const latest = new Map<string, WorldEvent[]>();
  const byKey = new Map<string, WorldEvent[]>();
  for (const event of events) {
    if (!byKey.get(keyOf(event))?.push(event)) byKey.set(keyOf(event), [event]);
    const run = latest.get(keyOf(event));
    if (run && daysBetween(run.at(-1)?.day ?? '', event.day) <= 2 * QUIET_DAYS) run.push(event);
    else latest.set(keyOf(event), runs[runs.push([event]) - 1] ?? []);
  }
  const nationalOf = ([first]: WorldEvent[]): WorldEvent[] =>
    (first?.region && byKey.get(keyOf({ ...first, region: null }))) || [];
  return runs.flatMap((run) => (run.length > 1 && draftOf(run, nationalOf(run), subjects, home, today)) || []);
}

function keyOf({ disease, country, region }: WorldEvent): string {
  return ['world', disease, country, region].join('/');
}

function outletsIn(events: readonly WorldEvent[], last = '9999', days = Infinity): number {
  const within = events.filter(({ day }) => day <= last && (days === Infinity || daysBetween(day, last) < days));
  return new Set(within.map(({ outlet }) => outlet)).size;
}

function draftOf(
  events: WorldEvent[],
  national: WorldEvent[],
  subjects: Subjects,
  home: Home,
  today: string,
): Draft | undefined {
  const [first, last] = [events[0], events.at(-1)];
  const outlets = outletsIn(events);
  if (!first || !last || outlets < MIN_OUTLETS) return undefined;
  const { disease, country, region } = first;
  const gravity = subjects.gravityOf(disease);
  const isNear = home.nearby.includes(`${country}-${region}`);
  const factor = gravity === 'grave' ? 1 : 10;
  const isLarge = events.some(
    ({ cases, deaths }) => (cases ?? 0) >= factor * LARGE.cases || (deaths ?? 0) >= factor * LARGE.deaths,
  );
  const usual = Math.ceil(
    (OUTLETS_NEEDED[gravity] + Number(subjects.data.oftenInNews.includes(disease))) / (isNear ? 2 : 1),
  );
  const needed = Math.max(MIN_OUTLETS, isLarge ? usual - 1 : usual);
  if (![...new Set(events.map(({ day }) => day))].some((day) => outletsIn(events, day, WINDOW_DAYS) >= needed))
    return undefined;

  const { cases, deaths } = latestToll(events, national);
  const toll = [cases === null ? [] : counted(cases, 'case'), deaths === null ? [] : counted(deaths, 'death')].flat();
  const current_until = addDays(last.day, last.is_over ? -1 : QUIET_DAYS);
  const asOf = current_until >= today ? today : last.day;
  const [age, thisWeek] = [daysBetween(first.day, asOf), outletsIn(events, asOf, 7)];
  const factors: Factor[] = [
    GRAVITY_FACTORS[gravity],
    age <= 7 ? [3, 'new this week'] : age <= 21 ? [1.5, 'new in the last three weeks'] : [0, ''],
    isNear ? [3, 'near the city'] : country === home.country ? [1, 'in this country'] : [0, ''],
    thisWeek > 0
      ? [Math.min(3, 0.7 * Math.log2(1 + thisWeek)), `${counted(thisWeek, 'outlet')} this week`]
      : [-2, 'no news this week'],
    [deaths ? 0.5 : 0, deaths ? 'deaths reported' : ''],
  ];
  return {
    ...{
      scope: 'elsewhere',
      subject: disease,
      borough: null,
      neighborhood: null,
      cluster: null,
      country,
      region,
      outlets,
      cases,
      deaths,
    },
    title: `${subjects.nameOf(disease)} in ${placeInWords(country, region)}`,
    summary: sentence(
      `${toll.length > 0 ? `up to ${joinWithAnd(toll)} reported lately. In the news of` : 'in the news of'} ${counted(outlets, 'outlet')} since ${dateInWords(first.day)}`,
    ),
    ...{
      first_day: first.day,
      last_day: last.day,
      current_until,
      seasonal: false,
      trend: null,
      doubling_days: null,
      level: null,
    },
    ...total(factors),
    ...{ kinds: ['news'], alert_ids: [], signals: [] },
    parts: [{ key: keyOf(first), first_day: first.day, last_day: last.day }],
    extent: { cases: cases ?? 0, deaths: deaths ?? 0 },
    record_ids: events
      .slice(-MAX_RECORDS)
      .map(({ id }) => id)
      .reverse(),
  };
}
