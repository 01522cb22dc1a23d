import type { Token } from '../../analysis/terms/tokens.ts';
import { wordAt, wordSet } from '../../analysis/terms/words.ts';
import type { Candidate } from './candidates.ts';
import { isBesidePremises, isDrink, isPerson, isUsedAsWord } from './senses.ts';

/** The context given by the record's fields and by the unambiguous place names in its text. */
export interface Evidence {
  tokens: readonly Token[];
  boroughs: ReadonlySet<string | null>;
  inCity: boolean;
  namesElsewhere: boolean;
}

/** In a text this long, a name that the city shares with other places is likely to appear by chance. */
export const ARTICLE_TOKENS = 150;
const TRAVEL = wordSet('vacation holiday trip traveled travelled flew flight cruise resort honeymoon hurricane');

/** Whether the name is followed by its district or the city: "Mission, San Francisco", not "a mission in San Francisco". */
function isWrittenAsAddress(
  { qualifier, region, endToken, isCapitalized, relation, isOrdinaryWord }: Candidate,
  tokens: readonly Token[],
): boolean {
  if (isOrdinaryWord && relation === 'named' && wordAt(tokens, endToken) === 'in') return false;
  if (qualifier === 'city') return !isOrdinaryWord || isCapitalized || relation === 'in';
  return typeof qualifier === 'object' && qualifier.region.name === region.borough;
}

export function hasOtherSense(candidate: Candidate, tokens: readonly Token[]): boolean {
  const { qualifier, relation, isOrdinaryWord } = candidate;
  if (qualifier === 'elsewhere') return true;
  if (relation !== 'named' || isWrittenAsAddress(candidate, tokens)) return false;
  return (
    isDrink(tokens, candidate) ||
    (candidate.isGivenName && isPerson(tokens, candidate)) ||
    (isOrdinaryWord && isUsedAsWord(tokens, candidate))
  );
}

/** For a name that usually means something else, such as a country or a larger town. */
function isRareSense(candidate: Candidate, { tokens, boroughs, inCity, namesElsewhere }: Evidence): boolean {
  const { region, relation, isOrdinaryWord, isCapitalized, startToken } = candidate;
  const [inBorough, isPoint] = [boroughs.has(region.borough), region.precision === 'point'];
  const isLocated = relation === 'in' || relation === 'near' || (isPoint && relation === 'at');
  if (!isLocated || (isOrdinaryWord && !isCapitalized && !(inBorough && relation === 'in'))) return false;
  if (tokens.slice(Math.max(0, startToken - 5), startToken).some(({ folded }) => TRAVEL.has(folded))) return false;
  if (inBorough) return true;
  if (namesElsewhere) return false;
  if (inCity) return isPoint || boroughs.size === 0;
  return isPoint && relation === 'near' && isBesidePremises(tokens, candidate);
}

/** For a name that the city shares with other places and things, such as Midtown. */
function isSharedSense(candidate: Candidate, { tokens, boroughs, inCity, namesElsewhere }: Evidence): boolean {
  const { region, relation, isOrdinaryWord, isCapitalized, startToken } = candidate;
  const byPremises = isBesidePremises(tokens, candidate);
  if (isOrdinaryWord && !isCapitalized && relation !== 'in' && !byPremises) return false;
  if (boroughs.has(region.borough)) return true;
  if (inCity) return relation !== 'named' || !namesElsewhere || byPremises;
  if (namesElsewhere || tokens.length > ARTICLE_TOKENS) return false;
  // "At Mercy" and "on the East Side" are locations, but "at Fulham" may be a football match.
  const isAt = relation === 'at' && (region.precision === 'point' || wordAt(tokens, startToken - 1) === 'the');
  return relation === 'in' || relation === 'near' || isAt || byPremises;
}

/** For a name that is a common word or a person's name, and so says nothing by itself: Loop, Douglas. */
function isLocatedSense(candidate: Candidate, evidence: Evidence): boolean {
  const { relation, isOrdinaryWord, isCapitalized } = candidate;
  if (isOrdinaryWord && !isCapitalized) return false;
  const isLocated = relation === 'in' || relation === 'near' || isBesidePremises(evidence.tokens, candidate);
  return isLocated && isSharedSense(candidate, evidence);
}

export function isPlace(candidate: Candidate, evidence: Evidence): boolean {
  const { needs, relation, isOrdinaryWord, isCapitalized } = candidate;
  if (isWrittenAsAddress(candidate, evidence.tokens)) return true;
  if (needs === 'district') return isRareSense(candidate, evidence);
  if (needs === 'preposition') return isLocatedSense(candidate, evidence);
  if (needs === 'hint') return isSharedSense(candidate, evidence);
  return (
    !isOrdinaryWord ||
    isCapitalized ||
    relation !== 'named' ||
    evidence.inCity ||
    isBesidePremises(evidence.tokens, candidate)
  );
}

/**
 * Ranks regions that share a name: first by the borough that follows the name, then by the record's borough, then by
 * the usual meaning.
 */
export function preference(candidate: Candidate, { tokens, boroughs }: Evidence): number {
  const isInBorough = isWrittenAsAddress(candidate, tokens) && candidate.qualifier !== 'city';
  return (
    (isInBorough ? 4 : 0) + (boroughs.has(candidate.region.borough) ? 2 : 0) + (candidate.needs === 'district' ? 0 : 1)
  );
}
