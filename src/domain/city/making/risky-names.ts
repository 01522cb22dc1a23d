// Which of a city's place names mean something else too, and so need more evidence in a text.
import { keyOf, type WorldGazetteer } from '../../world/gazetteer.ts';

export interface NameKnowledge {
  /** Both are in lower case. */
  commonWords: ReadonlySet<string>;
  personalNames: ReadonlySet<string>;
  world: WorldGazetteer;
  /** The keys of the names that the areas of other cities have. */
  otherCities: ReadonlySet<string>;
  /** The code of the city's state, or outside the United States of its country. */
  state: string;
}

export interface NameRisk {
  name: string;
  needs: 'nothing' | 'hint' | 'preposition' | 'district';
  isOrdinaryWord: boolean;
  isGivenName: boolean;
}

/** The last words of many cities' place names. */
const GENERIC =
  /(?:^| )(?:park|square|heights|hills?|village|town|side|end|gardens?|beach|green|lawn|ridge|cent(?:er|re))$/;
const COMMON_AREAS = /^(?:chinatown|greektown|koreatown|downtown|uptown|midtown|little \w+)$/;

export function riskOf(name: string, knowledge: NameKnowledge): NameRisk {
  const { commonWords, personalNames, world, otherCities, state } = knowledge;
  const key = keyOf(name).replace(/^the /, '');
  const words = key.split(' ').filter((word) => /\p{L}/u.test(word));
  const isOrdinaryWord = words.every((word) => commonWords.has(word));
  const isGivenName = words.length === 1 && personalNames.has(key.replace(/ ' /g, ''));
  const place = world.named(key);
  // The world's list has the larger areas of some cities, and this may be the very one.
  const isElsewhere =
    place !== undefined && place.kind !== 'none' && (place.codes[0] !== state || place.kind === 'country');
  // The world's list asks for context for a large city that is a person's name too.
  const isBetterKnown =
    isElsewhere && (place.kind !== 'city' || isGivenName || place.needs === 'nothing' || place.needs === 'capital');
  const isAbbreviation = key.length <= 3;

  let needs: NameRisk['needs'] = 'nothing';
  if (isBetterKnown) needs = 'district';
  else if (words.length <= 1 && (isOrdinaryWord || isGivenName) && !COMMON_AREAS.test(key)) needs = 'preposition';
  else if (isElsewhere || isOrdinaryWord || isAbbreviation || (place?.codes.length ?? 0) > 1) needs = 'hint';
  else if (otherCities.has(key) || COMMON_AREAS.test(key) || (GENERIC.test(key) && world.named(words[0] ?? '')))
    needs = 'hint';
  // Nobody writes "wicker park" and means a park of wicker.
  return { name, needs, isOrdinaryWord: isOrdinaryWord && !/\d| (?:park|square|heights)$/.test(key), isGivenName };
}

/** The names by which people know an area that has a compound name: "Kensington" and "Chelsea", or "Kingston". */
export function partsOf(name: string): string[] {
  const parts = name.replace(/\(.*?\)/g, '').split(/,|\/| [-–] | & | and | upon .*/i);
  const spellings = [name.replace(' & ', ' and '), name.replace(' and ', ' & '), name.replace(/['’.]/g, '')];
  // "North" is not a name for "North and South Shore".
  const isWhole = (part: string): boolean =>
    part.length > 2 && !/^(?:north|south|east|west|upper|lower|central)$/i.test(part);
  return [...new Set([...parts.map((part) => part.trim()).filter(isWhole), ...spellings])].filter(
    (each) => each !== name,
  );
}

/** The city's name, and those of its sides that a far-off town has too: in London, "East London" is not in Africa. */
export function ownNames(city: string, { world, state }: NameKnowledge): string[] {
  const sides = ['North', 'South', 'East', 'West'].map((side) => `${side} ${city}`);
  return [
    city,
    ...sides.filter((side) => world.named(keyOf(side))?.codes.every((code) => code.slice(0, 2) !== state.slice(0, 2))),
  ];
}
