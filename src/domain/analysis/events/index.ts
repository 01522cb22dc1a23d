import { countryOf } from '../../world/country.ts';
import type { Whereabouts } from '../../world/whereabouts.ts';
import type { Classifier } from '../classifier/classifier.ts';
import type { Lexicon } from '../lexicon.ts';
import type { Match } from '../match.ts';
import type { Token } from '../terms/tokens.ts';
import { countCandidates, totalOf } from './counts.ts';

/** What a piece of news says has happened. Whatever the text doesn't say is null. */
export interface DiseaseEvent {
  disease: string | null;
  /** The two-letter ISO code. Also null if the text is about several countries. */
  country: string | null;
  /** The state's postal code, in the United States. */
  region: string | null;
  /** Totals, for people. */
  cases: number | null;
  deaths: number | null;
}

export interface EventReaders {
  lexicon: Lexicon;
  cases: Classifier;
  deaths: Classifier;
}

/** Names that are also used for the effects of other diseases, or for a whole family of them. */
const BROAD = new Set(['Influenza', 'Pneumonia', 'Encephalitis', 'Viral Hemorrhagic Fever', 'Food Poisoning']);

/** The disease that a text names most, where the first one named counts double. */
function mainDisease(matches: readonly Match[]): string | undefined {
  const weights = new Map<string, number>();
  for (const { group, name, sense } of matches) {
    if (group !== 'disease' || sense === 'figurative') continue;
    const weight = (weights.size === 0 ? 2 : 1) * (sense === 'literal' ? 1 : 0.5) * (BROAD.has(name) ? 0.4 : 1);
    weights.set(name, (weights.get(name) ?? 0) + weight);
  }
  return [...weights].sort((one, other) => other[1] - one[1])[0]?.[0];
}

export function eventOf(
  text: string,
  tokens: readonly Token[],
  matches: readonly Match[],
  where: Whereabouts,
  readers: EventReaders,
): DiseaseEvent {
  const disease = mainDisease(matches);
  const candidates = countCandidates(text, tokens, matches);
  const [cases, deaths] = [totalOf(candidates, readers.cases), totalOf(candidates, readers.deaths)];
  return {
    disease: disease ? readers.lexicon.typeOf(disease, tokens) : null,
    ...countryOf(where),
    // Fewer cases than deaths means that the number was something else, such as one patient among many.
    cases: cases !== null && cases < (deaths ?? 0) ? null : cases,
    deaths,
  };
}
