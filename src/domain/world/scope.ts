import type { Category, Scope } from '../analysis/labels.ts';
import type { SourceRecord } from '../records/record.ts';
import type { WorldMention } from './mentions.ts';
import {
  type CityMention,
  cityWeightOf,
  LEAD_CHARACTERS,
  prominenceOf,
  type Whereabouts,
  weightOf,
} from './whereabouts.ts';

/** A part of a text, as `slice` takes it. */
export interface Stretch {
  start: number;
  end: number;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Where only the city's country is known, any of its provinces may be the city's. */
const isHomeState = ({ kind, codes }: WorldMention, home: string): boolean =>
  kind === 'province' && Boolean(codes[0]?.startsWith(home));

/** The city's own state or country, or the whole world: a text about those may or may not be about the city. */
function holdsCity(place: WorldMention, home: string): boolean {
  const {
    kind,
    codes: [code = ''],
  } = place;
  return kind === 'region' || (code === home.slice(0, 2) && kind !== 'city') || isHomeState(place, home);
}

/** For a post: places where something is said to be, as opposed to adjectives, journeys and comparisons. */
function settingsIn({ world, home }: Whereabouts): WorldMention[] {
  return world.filter(
    (place) => place.role !== 'passing' && place.kind !== 'adjective' && !place.isShared && !holdsCity(place, home),
  );
}

/** A report is about where the ill person is, which is the city unless the sentence that tells of them says otherwise. */
function isReportFromElsewhere(where: Whereabouts, sentences: readonly Stretch[]): boolean {
  const within = ({ start }: { start: number }): boolean =>
    sentences.some((each) => start >= each.start && start < each.end);
  if (where.hasReturned || where.city.some((place) => within(place) && !place.isPassing)) return false;
  // A town with its state is an address, in whichever sentence it stands.
  const isAddress = ({ needs }: WorldMention): boolean =>
    where.city.length === 0 && (needs === 'code' || needs === 'comma' || needs === 'capitals');
  return settingsIn(where).some((place) => place.role !== 'named' && (within(place) || isAddress(place)));
}

function scopeOfNews(where: Whereabouts, places: WorldMention[]): Scope {
  const { city, titleEnd } = where;
  const here = sum(city.map((place) => cityWeightOf(place, titleEnd)));
  const there = sum(places.map((place) => weightOf(place, titleEnd)));
  const isInTitle = city.some(({ start, isPassing }) => !isPassing && prominenceOf(start, titleEnd) > 1);
  if (isInTitle || (city.some(({ isPassing }) => !isPassing) && here >= there)) return 'local';
  return there > 0 ? 'elsewhere' : 'unknown';
}

/** `sentences` are those that make a text a report. */
export function scopeOf(
  kind: SourceRecord['kind'],
  category: Category | null,
  where: Whereabouts,
  sentences: readonly Stretch[],
): Scope {
  const leads = (place: WorldMention): boolean =>
    place.start < LEAD_CHARACTERS && place.role !== 'passing' && !isHomeState(place, where.home);
  if (kind === 'article') {
    const isOwn = where.isLocalOutlet || where.posted === 'in the city';
    const places = isOwn ? where.world.filter((place) => leads(place) && place.kind !== 'adjective') : where.world;
    // News from anywhere quotes the city's universities and hospitals.
    const isQuoted = (place: CityMention): boolean =>
      !isOwn && category !== 'event' && place.isInstitution && place.start > where.titleEnd;
    const scope = scopeOfNews({ ...where, city: where.city.filter((place) => !isQuoted(place)) }, places);
    return scope === 'unknown' && isOwn ? 'local' : scope;
  }

  if (category === 'report') {
    if (isReportFromElsewhere(where, sentences)) return 'elsewhere';
  } else {
    // News that is passed on is read as news is. Other posts ramble, so only their first line says what they are about.
    const places =
      category === 'event'
        ? where.world.filter((place) => leads(place) && (place.kind !== 'adjective' || !holdsCity(place, where.home)))
        : settingsIn(where).filter((place) => leads(place) && place.start < where.titleEnd);
    const scope = scopeOfNews(where, places);
    if (scope !== 'unknown') return scope;
  }
  if (where.city.some(({ isPassing }) => !isPassing) || where.posted === 'in the city') return 'local';
  // A traveller who is back has brought the illness to the city.
  return where.posted ?? (where.hasReturned && category === 'report' ? 'local' : 'unknown');
}
