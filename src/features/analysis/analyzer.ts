import { createHash } from 'node:crypto';
import { type Fingerprint, type Fingerprintable, fingerprint } from '../../domain/analysis/duplicates/fingerprint.ts';
import type { Findings } from '../../domain/analysis/findings.ts';
import { Lexicon } from '../../domain/analysis/lexicon.ts';
import { lexiconSchema, type UserTerms, withUserTerms } from '../../domain/analysis/lexicon-data.ts';
import { mentionOf } from '../../domain/analysis/mention/index.ts';
import { score } from '../../domain/analysis/relevance.ts';
import { sentimentOf } from '../../domain/analysis/sentiment/index.ts';
import { tokenize } from '../../domain/analysis/terms/tokens.ts';
import { locate } from '../../domain/city/locate.ts';
import { namedPlaces } from '../../domain/city/named-places.ts';
import type { Place } from '../../domain/city/place.ts';
import type { SourceRecord } from '../../domain/records/record.ts';
import { readData, readYaml } from '../../platform/files/bundled/data-files.ts';
import { VERSION } from '../../platform/package-path.ts';
import { loadCity } from './city.ts';
import { loadClassifier, type Task } from './models.ts';
import { loadOrdinaryWords } from './ordinary-words.ts';
import { loadValences } from './valences.ts';

/** The terms and models that a user adds in their home. Each model is the text of its file. */
export interface Customizations {
  terms?: UserTerms;
  models?: Partial<Record<Task, string>>;
}

/** The analysis functions, bound to the terms and places in `data/`. */
export interface Analyzer {
  /** The value stored in each record's `lexicon_version`. */
  version: string;
  score(record: SourceRecord): Findings;
  locate(record: Pick<SourceRecord, 'text' | 'hints' | 'observation'>): Place;
  /** Whether the text names the city as a whole, which doesn't give it a location. */
  namesCity(text: string): boolean;
  /** A fingerprint that includes the diseases, symptoms and places that the text names. */
  fingerprint(record: Fingerprintable): Fingerprint | null;
  /** The canonical name, from any alias in any case. */
  diseaseNamed(name: string): string | null;
  /** Like `diseaseNamed`, but also accepts the name of a syndrome or a hazard. */
  subjectNamed(name: string): string | null;
  /** The diseases that a text names, in any sense. */
  diseasesIn(text: string): string[];
  diseases: string[];
  syndromes: string[];
  /** The map area that a neighbourhood belongs to. */
  areaOf(borough: string, neighborhood: string): string | undefined;
  /** The neighbourhoods in a map area, or just the given name if it is not a map area. */
  neighborhoodsIn(name: string): string[];
  boroughNamed(name: string): string | null;
  boroughs: string[];
}

export function loadLexicon(terms: UserTerms = {}): Lexicon {
  return new Lexicon(withUserTerms(readYaml('lexicon.yaml', lexiconSchema), terms), loadOrdinaryWords());
}

export function loadAnalyzer({ terms = {}, models = {} }: Customizations = {}): Analyzer {
  const lexicon = loadLexicon(terms);
  const city = loadCity();
  const { gazetteer } = city;
  const mentions = loadClassifier('mention', models.mention);
  const sentiments = loadClassifier('sentiment', models.sentiment);
  const valences = loadValences();
  const version = createHash('sha256')
    .update(JSON.stringify([VERSION, readData('lexicon.yaml', String), terms, models]))
    .digest('hex')
    .slice(0, 12);

  // The text of an imported value is only its label, so there is nothing in it to analyse.
  const ofTableValue = {
    mention: 'discussion',
    sentiment: 'neutral',
    sentiment_probability: 1,
    lexicon_version: version,
  } as const;

  function findingsIn(record: SourceRecord): Findings {
    if (record.observation?.table) return Object.assign(score(record, [], lexicon), ofTableValue);
    const tokens = tokenize(record.text);
    const found = score(record, tokens, lexicon);
    const mention = mentionOf(record.text, tokens, found.matches, mentions);
    // A news story may quote sick people, but it is not a first-hand report.
    const reported = record.kind === 'article' || record.kind === 'observation';
    const { sentiment, sentiment_probability } = sentimentOf(record.text, valences, sentiments);
    return Object.assign(found, {
      mention: reported && mention === 'personal' ? 'discussion' : mention,
      sentiment,
      sentiment_probability,
      lexicon_version: version,
    });
  }

  function fingerprintOf(record: Fingerprintable): Fingerprint | null {
    const tokens = tokenize(record.text);
    const places = namedPlaces(tokens, gazetteer).map((region) => region.neighborhood ?? region.borough);
    const { diseases, symptoms } = lexicon.find(tokens);
    return fingerprint(record, [...diseases, ...symptoms, ...new Set(places)], diseases);
  }

  return {
    version,
    score: findingsIn,
    locate: (record) => locate(record, record.observation?.table ? [] : tokenize(record.text), city),
    namesCity: (text) => gazetteer.names.find(tokenize(text)).some(({ value }) => value === 'city'),
    fingerprint: fingerprintOf,
    diseaseNamed: (name) => lexicon.diseaseNamed(name),
    subjectNamed: (name) =>
      [...lexicon.syndromes, ...lexicon.hazards].find((known) => known.toLowerCase() === name.toLowerCase()) ??
      lexicon.diseaseNamed(name),
    diseasesIn: (text) => lexicon.find(tokenize(text)).diseases,
    diseases: lexicon.diseases,
    syndromes: lexicon.syndromes,
    areaOf: (borough, neighborhood) => gazetteer.areaOf(borough, neighborhood),
    neighborhoodsIn: (name) => gazetteer.neighborhoodsIn(name),
    boroughNamed: (name) => gazetteer.borough(name)?.borough ?? null,
    boroughs: gazetteer.boroughs,
  };
}
