// The brief's words, which the Markdown and the HTML share.

import { currentCity } from '../../domain/city/current.ts';
import type { Situation } from '../../domain/situations/situation.ts';
import { MINOR_SCORE } from '../../domain/situations/situation.ts';
import { amountOf, dateInWords, dayInWords, joinWithAnd } from '../../domain/situations/wording.ts';
import { describeDoubling } from '../../domain/statistics/course.ts';
import { addDays } from '../../domain/statistics/series.ts';
import { counted } from '../../domain/tables/wording.ts';
import type { Season } from '../situations/index.ts';
import type { Brief } from './brief.ts';

/** It must fit one page. */
const MOST = { local: 7, over: 3, world: 4 };

interface Item {
  tag: string;
  title: string;
  text: string;
}

export interface List {
  items: Item[];
  /** What was left out, or why there is nothing. */
  note: string;
}

export interface Outline {
  title: string;
  lead: string;
  city: List;
  seasons: {
    season: Season;
    cells: [illness: string, level: string, trend: string, latest: string, forecast: string];
  }[];
  world: List;
  sources: string[];
  footer: string;
}

export const SEASON_COLUMNS = ['Illness', 'Level', 'Trend', 'Latest', 'Forecast'];

function itemsOf(tagged: Record<string, Situation[]>): (Item & { score: number })[] {
  return Object.entries(tagged)
    .flatMap(([tag, situations]) =>
      situations.map(({ title, summary, score, state }) => ({
        tag:
          state === 'withdrawn'
            ? 'Withdrawn'
            : state === 'confirmed' || state === 'false_alarm'
              ? `Closed, ${state.replace('_', ' ')}`
              : score < MINOR_SCORE && tag !== 'Over'
                ? `${tag}, minor`
                : tag,
        ...{
          title,
          text:
            state === 'withdrawn'
              ? 'The records no longer support it.'
              : summary + (state === 'acknowledged' ? ' Acknowledged.' : ''),
          score,
        },
      })),
    )
    .sort((one, other) => other.score - one.score);
}

function more(count: number): string {
  return count > 0
    ? `${counted(count, 'less urgent situation is', 'less urgent situations are')} on the dashboard.`
    : '';
}

/** The forecast learns from the series' past, in which such a jump was noise. */
function lags({ trend, forecast, value }: Season): boolean {
  return trend === 'growing' && 2 * (forecast[0]?.forecast ?? Infinity) < value;
}

function seasonCells(season: Season): Outline['seasons'][number]['cells'] {
  const { name, level, trend, doubling_days, measure, latest, forecast } = season;
  const amount = (value: number): string =>
    amountOf({ name: measure }, season.is_rate ? value : Number(Math.round(value).toPrecision(3)));
  const ahead = forecast[1];
  return [
    name,
    level?.replace('_', ' ') ?? 'not known',
    (trend ?? 'not known') + (doubling_days ? `, ${describeDoubling(doubling_days)}` : ''),
    `${measure.replace(/ \(%\)$/, '')}: ${latest}`,
    lags(season)
      ? 'none: the rise is too sudden'
      : ahead
        ? `${amount(ahead.forecast)} (${amount(ahead.lower)} to ${amount(ahead.upper)}) by ${dayInWords(ahead.day)}`
        : 'too little history',
  ];
}

export function outlineOf(brief: Brief): Outline {
  const { date, compared_with, made_up, local, world, seasons, sources, rests_on, failing_sources } = brief;
  const then = compared_with === addDays(date, -1) ? 'the day before' : dayInWords(compared_with);
  const delivering = sources.filter(({ is_down }) => !is_down);
  const going = itemsOf({ New: local.new, Worse: local.worse, Continuing: local.continuing });
  const over = itemsOf({ Over: local.over });
  const elsewhere = itemsOf({ New: world.new, Worse: world.worse, Continuing: world.continuing });
  const changes = (['new', 'worse', 'over'] as const).flatMap((change) =>
    local[change].length > 0 ? `${local[change].length} ${change}` : [],
  );
  const since =
    changes.length > 0 ? `Since ${then}: ${joinWithAnd(changes)}.` : `Nothing is new, worse or over since ${then}.`;
  const urgent = going.filter(({ score }) => score >= MINOR_SCORE);
  const [first] = going;
  const shown = (urgent.length > 0 ? urgent : going).slice(0, MOST.local);
  const minor = going.length > urgent.length ? [counted(going.length - urgent.length, 'minor signal')] : [];
  const count = joinWithAnd([...(urgent.length > 0 ? [counted(urgent.length, 'situation')] : []), ...minor]);
  return {
    title: `Disease brief for ${currentCity().name}, ${dateInWords(date)}${made_up ? ' (demo: synthetic data)' : ''}`,
    lead: first
      ? `${count} in the city. ${urgent.length > 0 ? `The most urgent is "${first.title}". ` : ''}${since}`
      : delivering.length > 0
        ? `No situation is going on in the city. ${since}`
        : 'There is no recent data, so this brief cannot say whether anything is going on.',
    city: {
      items: [...shown, ...over.slice(0, MOST.over)],
      note: first
        ? more(going.length - shown.length + Math.max(0, over.length - MOST.over))
        : delivering.length > 0
          ? 'Nothing unusual was found in the sources that are named below.'
          : 'Not known.',
    },
    seasons: seasons.map((season) => ({
      season: lags(season) ? { ...season, forecast: [] } : season,
      cells: seasonCells(season),
    })),
    world: {
      items: elsewhere.slice(0, MOST.world),
      note:
        elsewhere.length > 0
          ? more(elsewhere.length - MOST.world)
          : delivering.some(({ holds }) => holds.includes('news'))
            ? 'The news collected shows no current outbreak elsewhere.'
            : 'No news has been collected lately.',
    },
    sources: [
      ...(failing_sources.length > 0 ? [`Down: ${joinWithAnd(failing_sources)} can't be polled.`] : []),
      rests_on,
    ],
    footer:
      'Made by Tocsin from the data dated up to this day. Reports, complaints and news are unverified. Levels compare with past seasons, and forecasts give a week with its 95% interval.',
  };
}
