import type { Token } from '../../analysis/terms/tokens.ts';
import type { Gazetteer } from '../gazetteer.ts';
import type { Region } from '../place.ts';
import { isPlaceName } from './candidates.ts';
import { relationOf } from './relation.ts';

/**
 * The regions that a text may name, in order, for duplicate detection. Unlike `readPlaces`, it ignores case and the
 * rest of the text, so that a truncated or upper-case copy yields the same regions.
 */
export function namedPlaces(tokens: readonly Token[], gazetteer: Gazetteer): Region[] {
  return gazetteer.names
    .find(tokens)
    .filter(isPlaceName)
    .filter((match) => match.value.needs === 'nothing' || relationOf(tokens, match) !== 'named')
    .map(({ value }) => value.region);
}
