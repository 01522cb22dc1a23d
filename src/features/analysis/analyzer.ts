import { createHash } from 'node:crypto';
import { judge, parseText } from '../../domain/analysis/category/index.ts';
import type { Changes } from '../../domain/analysis/correction.ts';
import { type Fingerprint, type Fingerprintable, fingerprint } from '../../domain/analysis/duplicates/fingerprint.ts';
import type { Findings } from '../../domain/analysis/findings.ts';
import type { Scope } from '../../domain/analysis/labels.ts';
import { Lexicon } from '../../domain/analysis/lexicon.ts';
import { lexiconSchema, type UserTerms, withUserTerms } from '../../domain/analysis/lexicon-data.ts';
import type { Readers } from '../../domain/analysis/read-record.ts';
import { readRecord } from '../../domain/analysis/read-record.ts';
import { type Token, tokenize } from '../../domain/analysis/terms/tokens.ts';
import { currentCity } from '../../domain/city/current.ts';
import type { Locatable, Location } from '../../domain/city/locate.ts';
import { correctedPlace, locate, placeFor } from '../../domain/city/locate.ts';
import type { Place } from '../../domain/city/place.ts';
import { namedPlaces } from '../../domain/city/text/named-places.ts';
import type { SourceRecord } from '../../domain/records/record.ts';
import { finish, inLockstep, type Steps } from '../../domain/steps.ts';
import { readData, readYaml } from '../../platform/files/bundled/data-files.ts';
import { VERSION } from '../../platform/package-path.ts';
import { loadAtlas } from './atlas.ts';
import { loadModels, type Task } from './models.ts';
import { loadOrdinaryWords } from './ordinary-words.ts';

/** The terms and models that a user adds in their home, and their `relevance` setting. Each model is the text of its file. */
export interface Customizations {
  terms?: UserTerms;
  models?: Partial<Record<Task, string>>;
  relevance?: Readers['relevance'];
}

export interface AnalysedRecord {
  record: SourceRecord;
  findings: Findings;
  place: Place;
}

/** The analysis functions, bound to the terms in `data/` and the current city's places. */
export interface Analyzer {
  /** The value stored in each record's `lexicon_version`. */
  version: string;
  score(record: SourceRecord, changes?: Changes): Findings;
  /** `score` and `locate` for many records, which is quicker than one at a time. */
  readAll(records: SourceRecord[], corrections?: ReadonlyMap<string, Changes>): AnalysedRecord[];
  /** From 0 to 1: how unsure the models are of a stored text's category. */
  doubt(record: Pick<SourceRecord, 'text' | 'kind'> & Pick<Findings, 'matches'>): number;
  /** `scope` is the one that `score` gave the record. */
  locate(record: Locatable, scope?: Scope | null, changes?: Changes | null): Place;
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
  areaOf(borough: string | null, neighborhood: string): string | undefined;
  /** The neighbourhoods in a map area, or just the given name if it is not a map area. */
  neighborhoodsIn(name: string): string[];
  /** The standard name of a district, or in a city without districts of an area. */
  divisionNamed(name: string): string | null;
  divisions: string[];
}

/** The text of an imported value is only its label, so there is nothing in it to analyse. */
const tokensOf = ({ text, observation }: Locatable): readonly Token[] => (observation?.table ? [] : tokenize(text));

export function loadLexicon(terms: UserTerms = {}): Lexicon {
  return new Lexicon(withUserTerms(readYaml('lexicon.yaml', lexiconSchema), terms), loadOrdinaryWords());
}

/** `trial` replaces bundled models with ones that are not in a file, to measure them. */
export function loadAnalyzer(
  { terms = {}, models = {}, relevance = 'model' }: Customizations = {},
  trial: Partial<Readers> = {},
): Analyzer {
  const lexicon = loadLexicon(terms);
  const atlas = loadAtlas();
  const { gazetteer } = atlas;
  const ownCity = currentCity().custom?.hash ?? [];
  const version = createHash('sha256')
    .update(JSON.stringify([VERSION, readData('lexicon.yaml', String), terms, models, relevance].concat(ownCity)))
    .digest('hex')
    .slice(0, 12);

  // Commands that only look up names never load the models.
  let loaded: Readers | undefined;
  const readers = (): Readers => {
    loaded ??= { ...loadModels(models), lexicon, relevance, version, ...trial };
    return loaded;
  };

  // A record is scored and then located, and both need its places.
  let last: { record: Locatable; location: Location } | undefined;
  function locationOf(record: Locatable): Location {
    if (last?.record !== record) last = { record, location: locate(record, tokensOf(record), atlas) };
    return last.location;
  }
  const placeOf = (location: Location, scope?: Scope | null, changes?: Changes | null): Place =>
    correctedPlace(placeFor(location, scope), changes?.borough, gazetteer);

  function* read(record: SourceRecord, changes?: Changes): Steps<AnalysedRecord> {
    const tokens = tokensOf(record);
    yield;
    const location = locate(record, tokens, atlas);
    yield;
    const findings = yield* readRecord(record, tokens, location, readers(), changes);
    return { record, findings, place: placeOf(location, findings.scope, changes) };
  }

  function fingerprintOf(record: Fingerprintable): Fingerprint | null {
    const tokens = tokenize(record.text);
    const places = namedPlaces(tokens, gazetteer).map((region) => region.neighborhood ?? region.borough);
    const { diseases, symptoms } = lexicon.find(tokens);
    return fingerprint(record, [...diseases, ...symptoms, ...new Set(places)], diseases);
  }

  return {
    version,
    score: (record, changes) => finish(readRecord(record, tokensOf(record), locationOf(record), readers(), changes)),
    readAll: (records, corrections) => inLockstep(records.map((record) => read(record, corrections?.get(record.id)))),
    doubt({ text, kind, matches }) {
      const parsed = parseText(text, tokenize(text), matches, readers().grave);
      return judge(parsed, readers(), { isArticle: kind === 'article' }).doubt;
    },
    locate: (record, scope, changes) => placeOf(locationOf(record), scope, changes),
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
    divisionNamed: (name) => gazetteer.division(name)?.name ?? null,
    divisions: gazetteer.divisions,
  };
}
