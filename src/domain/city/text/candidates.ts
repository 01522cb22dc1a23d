import type { TermMatch } from '../../analysis/terms/matcher.ts';
import type { Token } from '../../analysis/terms/tokens.ts';
import { type Span, wordAt, wordSet } from '../../analysis/terms/words.ts';
import type { PlaceMeaning, PlaceName } from '../gazetteer.ts';
import type { Region } from '../place.ts';
import { type Relation, relationOf } from './relation.ts';

export interface PlaceMention extends Span {
  region: Region;
  relation: Relation;
  start: number;
  end: number;
}

/** A possible place name, which may turn out to mean something else. */
export interface Candidate extends PlaceMention, PlaceName {
  /** The region, the city or the other place that comes right after the name. */
  qualifier: PlaceMeaning | undefined;
  isCapitalized: boolean;
}

export const CONNECTORS = wordSet(', ( in /');
export const LIST_CONNECTORS = wordSet('and or & / +');

export function isPlaceName(match: TermMatch<PlaceMeaning>): match is TermMatch<PlaceName> {
  return typeof match.value !== 'string';
}

export function candidatesOf(text: string, tokens: readonly Token[], matches: TermMatch<PlaceMeaning>[]): Candidate[] {
  const meaningAt = new Map(matches.map((match) => [match.startToken, match.value]));

  function qualifierAt(index: number): PlaceMeaning | undefined {
    const link = wordAt(tokens, index);
    const at = CONNECTORS.has(link) ? index + 1 : index;
    const meaning = meaningAt.get(at);
    const isCode = wordAt(tokens, at).length === 2;
    const isList = link === '/' || (link === ',' && !isCode && LIST_CONNECTORS.has(wordAt(tokens, at + 1)));
    return meaning === 'elsewhere' && isList ? undefined : meaning;
  }

  return matches.filter(isPlaceName).map(({ value, start, end, startToken, endToken }) => {
    const { region, needs, isOrdinaryWord, isGivenName } = value;
    const relation = relationOf(tokens, { startToken, endToken });
    const written = text.slice(start, end).replace(/^the /i, '');
    // An abbreviation that is also a word is written in capitals throughout: LES, not Les.
    const isCapitalized = written.length <= 3 ? written === written.toUpperCase() : written !== written.toLowerCase();
    const qualifier = qualifierAt(endToken);
    return {
      region,
      needs,
      isOrdinaryWord,
      isGivenName,
      start,
      end,
      startToken,
      endToken,
      relation,
      qualifier,
      isCapitalized,
    };
  });
}
