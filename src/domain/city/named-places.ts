import type { Token } from '../analysis/terms/tokens.ts';
import { isPlaceName } from './candidates.ts';
import type { Gazetteer } from './gazetteer.ts';
import type { Region } from './place.ts';
import { relationOf } from './relation.ts';

/**
 * The regions that a text may be naming, in order, for telling texts apart. Unlike `readPlaces` it looks at neither case
 * nor the rest of the text, so that a copy that is cut short or shouted names the same ones.
 */
export function namedPlaces(tokens: readonly Token[], gazetteer: Gazetteer): Region[] {
  return gazetteer.names
    .find(tokens)
    .filter(isPlaceName)
    .filter((match) => match.value.needs === 'nothing' || relationOf(tokens, match) !== 'named')
    .map(({ value }) => value.region);
}
