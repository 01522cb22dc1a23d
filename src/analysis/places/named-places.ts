import type { Match } from '../terms/matcher.ts';
import type { Token } from '../terms/tokens.ts';
import type { Gazetteer, PlaceName } from './gazetteer.ts';
import type { Region } from './place.ts';

const PREPOSITIONS = new Set(['in', 'at', 'near', 'around', 'from']);

function followsPreposition(tokens: readonly Token[], { startToken }: Match<PlaceName>): boolean {
  const before = tokens[startToken - 1]?.folded ?? '';
  return PREPOSITIONS.has(before === 'the' ? (tokens[startToken - 2]?.folded ?? '') : before);
}

/** The regions that a text names, in order. `knownBorough` is what the rest of the record says, if anything. */
export function namedPlaces(tokens: readonly Token[], gazetteer: Gazetteer, knownBorough?: string): Region[] {
  const matches = gazetteer.names.find(tokens).filter((match): match is Match<PlaceName> => match.value !== null);
  if (matches.length === 0) return [];

  const boroughStartingAt = new Map<number, string>();
  const supported = new Set([knownBorough]);
  for (const { value, startToken } of matches) {
    if (value.region.neighborhood === null) boroughStartingAt.set(startToken, value.region.borough);
    if (value.needs === 'nothing') supported.add(value.region.borough);
  }

  const boroughAfter = ({ endToken }: Match<PlaceName>): string | undefined =>
    boroughStartingAt.get(tokens[endToken]?.folded === ',' ? endToken + 1 : endToken);

  const isPlace = (match: Match<PlaceName>): boolean => {
    const { region, needs } = match.value;
    if (needs === 'nothing' || boroughAfter(match) === region.borough) return true;
    const [cued, inBorough] = [followsPreposition(tokens, match), supported.has(region.borough)];
    return needs === 'hint' ? cued || inBorough : cued && inBorough;
  };

  // Where two boroughs share a name, the first in the data wins, unless the other's borough comes right after it.
  const byPosition = new Map<number, Region>();
  for (const match of matches.filter(isPlace)) {
    const { region } = match.value;
    if (!byPosition.has(match.startToken) || boroughAfter(match) === region.borough) {
      byPosition.set(match.startToken, region);
    }
  }
  return [...byPosition.values()];
}
