import { type Fingerprint, type Fingerprintable, fingerprint } from '../analysis/duplicates/fingerprint.ts';
import { Lexicon } from '../analysis/lexicon.ts';
import { lexiconSchema, type UserTerms, withUserTerms } from '../analysis/lexicon-data.ts';
import { locate } from '../analysis/places/locate.ts';
import { namedPlaces } from '../analysis/places/named-places.ts';
import type { Place } from '../analysis/places/place.ts';
import { type Score, score } from '../analysis/relevance.ts';
import { type Token, tokenize } from '../analysis/terms/tokens.ts';
import type { SourceRecord } from '../records/record.ts';
import { loadCity } from './city.ts';
import { readYaml } from './data-files.ts';
import { loadOrdinaryWords } from './ordinary-words.ts';

/** The analysis, joined to the terms and places in `data/`. */
export interface Analyzer {
  score(record: SourceRecord): Score;
  locate(record: Pick<SourceRecord, 'text' | 'hints' | 'observation'>): Place;
  /** A fingerprint that knows which diseases and places the text names. */
  fingerprint(record: Fingerprintable): Fingerprint | null;
  /** The canonical name, from any alias in any case. */
  diseaseNamed(name: string): string | null;
  diseases: string[];
  boroughNamed(name: string): string | null;
  boroughs: string[];
}

/** Splitting a text is most of the work, and callers often score and locate one record in turn. */
function rememberingTokenizer(): (text: string) => Token[] {
  let last: { text: string; tokens: Token[] } = { text: '', tokens: [] };
  return (text) => {
    if (text !== last.text) last = { text, tokens: tokenize(text) };
    return last.tokens;
  };
}

export function loadAnalyzer(terms: UserTerms = {}): Analyzer {
  const lexicon = new Lexicon(withUserTerms(readYaml('lexicon.yaml', lexiconSchema), terms), loadOrdinaryWords());
  const city = loadCity();
  const { gazetteer } = city;
  const tokensOf = rememberingTokenizer();

  function subjectsOf(tokens: readonly Token[]): string[] {
    const places = namedPlaces(tokens, gazetteer).map((region) => region.neighborhood ?? region.borough);
    return [...lexicon.find(tokens).diseases, ...new Set(places)];
  }

  return {
    score: (record) => score(record, tokensOf(record.text), lexicon),
    locate: (record) => locate(record, tokensOf(record.text), city),
    fingerprint: (record) => fingerprint(record, subjectsOf(tokensOf(record.text))),
    diseaseNamed: (name) => lexicon.diseaseNamed(name),
    diseases: lexicon.diseases,
    boroughNamed: (name) => gazetteer.borough(name)?.borough ?? null,
    boroughs: gazetteer.boroughs,
  };
}
