import type { TermMatch } from '../../analysis/terms/matcher.ts';
import type { Token } from '../../analysis/terms/tokens.ts';
import type { Span } from '../../analysis/terms/words.ts';
import { wordAt } from '../../analysis/terms/words.ts';
import { isDateline } from '../../world/evidence.ts';
import type { WorldMention } from '../../world/mentions.ts';
import type { Whereabouts } from '../../world/whereabouts.ts';
import type { Gazetteer, PlaceMeaning } from '../gazetteer.ts';
import { isPlaceName } from './candidates.ts';
import type { PlaceReading } from './mentions.ts';
import { relationOf } from './relation.ts';

type Name = TermMatch<PlaceMeaning>;

const covers = (outer: Span, inner: Span): boolean =>
  outer.startToken <= inner.startToken && outer.endToken >= inner.endToken;
const overlaps = (one: Span, other: Span): boolean =>
  one.startToken < other.endToken && other.startToken < one.endToken;

/** Whether two codes are the same, or one is of a state in the other's country. */
const isRelated = (one: string, other: string): boolean => one.startsWith(other) || other.startsWith(one);

/** Whether a name is followed by another state or country that has a town of that name. */
function isNamesake(name: Name, world: readonly WorldMention[], state: string): boolean {
  const town = world.find((place) => place.kind === 'city' && covers(place, name));
  const after = world.find(({ startToken, kind }) => startToken === name.endToken + 1 && kind !== 'city');
  const code = after?.codes[0];
  return Boolean(code && town?.namesakes?.some((each) => isRelated(each, code)) && !isRelated(state, code));
}

/** The city's names in a text, and as `elsewhere` the places outside it that are sure enough to count against them. */
export function withOutsideNames(names: Name[], world: readonly WorldMention[], { state }: Gazetteer): Name[] {
  if (names.length === 0 || world.length === 0) return names;
  const outside = world.filter(
    ({ kind, needs, codes: [code = ''] }) =>
      kind !== 'adjective' && needs !== 'context' && !(code && state.startsWith(code)),
  );
  const isOther = (place: WorldMention, name: Name): boolean =>
    place.codes[0] !== state || (name.value === 'city' && place.kind === 'city');
  // "Beverly Hills" is not Beverly, and neither "New London" nor "London, Ontario" is London.
  const own = names.filter(
    (name) =>
      !world.some((place) => isOther(place, name) && covers(place, name) && !covers(name, place)) &&
      !(name.value === 'city' && isNamesake(name, world, state)),
  );
  return [
    ...own,
    ...outside
      .filter((place) => !own.some((name) => overlaps(name, place)))
      .map(({ start, end, startToken, endToken }): Name => ({ value: 'elsewhere', start, end, startToken, endToken })),
  ].sort((one, other) => one.start - other.start);
}

/** Divides the names in a text between the city and the rest of the world. */
export function divideNames(
  text: string,
  tokens: readonly Token[],
  { names, reading, world }: { names: readonly Name[]; reading: PlaceReading; world: readonly WorldMention[] },
  gazetteer: Gazetteer,
): Pick<Whereabouts, 'city' | 'world'> {
  // Without capitals, two letters may be a word in another language.
  const isWord = ({ start, end, startToken }: Name): boolean =>
    end - start === 2 &&
    /[a-z]/.test(text.slice(start, end)) &&
    !['in', 'from', 'to'].includes(wordAt(tokens, startToken - 1));
  const wholeCity = names.filter((name) => name.value === 'city' && !isWord(name));
  const taken: Span[] = [...wholeCity, ...reading.mentions, ...names.filter(({ value }) => value === 'nothing')];
  const outside = world.filter(
    (place) => !taken.some((name) => covers(name, place) || (overlaps(name, place) && !covers(place, name))),
  );
  // Beside another place in the state, a name that the city shares with its state is the state's.
  const isState = outside.some(({ codes }) => codes[0] === gazetteer.state);
  const named = wholeCity.filter(
    ({ start, end }) => !(isState && gazetteer.stateNames.has(text.slice(start, end).toLowerCase())),
  );
  const places = [...named, ...reading.mentions].map((place) => {
    const relation = 'relation' in place ? place.relation : relationOf(tokens, place);
    // A wire story may be filed in the city whatever it is about.
    const isFiled = isDateline(text, place.start, place.end) && !('region' in place);
    return {
      start: place.start,
      isInstitution: 'region' in place && place.region.precision === 'point',
      isPassing: isFiled || relation === 'away' || ('region' in place && reading.isAboutElsewhere),
    };
  });
  return {
    city: places,
    world: outside.map((place) =>
      names.some((name) => isPlaceName(name) && covers(name, place)) ? { ...place, isShared: true } : place,
    ),
  };
}
