import type { TermMatch } from '../../analysis/terms/matcher.ts';
import type { Token } from '../../analysis/terms/tokens.ts';
import { wordAt } from '../../analysis/terms/words.ts';
import type { Gazetteer, PlaceMeaning } from '../gazetteer.ts';
import {
  type Candidate,
  CONNECTORS,
  candidatesOf,
  isPlaceName,
  LIST_CONNECTORS,
  type PlaceMention,
} from './candidates.ts';
import { ARTICLE_TOKENS, hasOtherSense, isPlace, preference } from './evidence.ts';
import { readsAsZip } from './senses.ts';

export interface PlaceReading {
  /** In text order. */
  mentions: PlaceMention[];
  /** Whether the text is mainly about other places, and mentions the city only in passing. */
  isAboutElsewhere: boolean;
}

/** What the record's other fields say about its location. */
export interface Known {
  borough: string | null;
  inCity: boolean;
}

const MAX_ZIP_LENGTH = 6;

function zipMentions(
  tokens: readonly Token[],
  matches: TermMatch<PlaceMeaning>[],
  gazetteer: Gazetteer,
): PlaceMention[] {
  const mentions: PlaceMention[] = [];
  if (!gazetteer.hasZips) return mentions;
  let addressEnds: Set<number> | undefined;
  tokens.forEach(({ folded, start, end }, index) => {
    const region = folded.length <= MAX_ZIP_LENGTH && gazetteer.zip(folded);
    if (!region) return;
    addressEnds ??= new Set(
      matches.flatMap(({ value, endToken }) => (value === 'city' || typeof value === 'object' ? endToken : [])),
    );
    const endsAddress =
      addressEnds.has(CONNECTORS.has(wordAt(tokens, index - 1)) ? index - 1 : index) &&
      !/^[a-z]{3,}s$/.test(wordAt(tokens, index + 1));
    if (endsAddress || readsAsZip(tokens, index)) {
      mentions.push({ region, relation: 'in', start, end, startToken: index, endToken: index + 1 });
    }
  });
  return mentions;
}

/**
 * One preposition applies to a whole list, or to a name and its borough: "20 minutes to Uptown and Riverside".
 */
function shareRelations(mentions: PlaceMention[], tokens: readonly Token[]): void {
  mentions.forEach((mention, index) => {
    const previous = mentions[index - 1];
    if (!previous || mention.relation !== 'named') return;
    const gap = mention.startToken - previous.endToken;
    const link = wordAt(tokens, previous.endToken);
    const isSameBorough = previous.region.borough === mention.region.borough;
    if (gap === 0 ? isSameBorough : gap === 1 && (LIST_CONNECTORS.has(link) || (link === ',' && isSameBorough))) {
      mention.relation = previous.relation;
    }
  });
}

/** Of the names in a text, keeps those that the evidence shows to be places in the city. */
export function readPlaces(
  text: string,
  tokens: readonly Token[],
  matches: TermMatch<PlaceMeaning>[],
  gazetteer: Gazetteer,
  known: Known,
): PlaceReading {
  const zips = zipMentions(tokens, matches, gazetteer);
  if (!matches.some(isPlaceName)) return { mentions: zips, isAboutElsewhere: false };

  const candidates = candidatesOf(text, tokens, matches);
  // After "Greenwich, Connecticut", a later "Greenwich" means the same town.
  const nonCityRegions = new Set(
    candidates.filter((each) => each.qualifier === 'elsewhere').map((each) => each.region),
  );
  const count = (meaning: PlaceMeaning): number => matches.filter((match) => match.value === meaning).length;
  const [city, elsewhere] = [count('city'), count('elsewhere')];
  const plausible = candidates.filter(
    (each) => !hasOtherSense(each, tokens) && (known.inCity || city > 0 || !nonCityRegions.has(each.region)),
  );

  const unambiguous = plausible.filter(
    (each) => each.needs === 'nothing' && (each.isCapitalized || !each.isOrdinaryWord || each.relation === 'in'),
  );
  // A name in the city that is mentioned only in passing is not evidence for other names.
  const isOutnumbered = !known.inCity && elsewhere > 2 * (city + unambiguous.length);
  const boroughs = new Set(isOutnumbered ? [] : unambiguous.map((each) => each.region.borough));
  if (known.borough) boroughs.add(known.borough);
  const inCity = known.inCity || (city + unambiguous.length > 0 && !isOutnumbered);
  const evidence = { tokens, boroughs, inCity, namesElsewhere: elsewhere + nonCityRegions.size > 0 };

  const byStart = new Map<number, Candidate>();
  for (const candidate of plausible) {
    const current = byStart.get(candidate.start);
    if (isPlace(candidate, evidence) && (!current || preference(candidate, evidence) > preference(current, evidence))) {
      byStart.set(candidate.start, candidate);
    }
  }
  const mentions = [...byStart.values(), ...zips].sort((a, b) => a.start - b.start);
  shareRelations(mentions, tokens);

  const isWeak =
    tokens.length > ARTICLE_TOKENS || !mentions.some(({ relation }) => relation === 'in' || relation === 'at');
  // News from anywhere may quote experts from the city's universities and hospitals.
  const isAffiliation =
    !known.inCity && elsewhere > city && mentions.every(({ region }) => region.precision === 'point');
  return { mentions, isAboutElsewhere: (isOutnumbered || isAffiliation) && isWeak };
}
