import { readFileSync } from 'node:fs';
import { parse as parseCsv } from 'csv-parse/sync';
import { parse as parseYaml } from 'yaml';
import { z } from 'zod';
import { type Fingerprint, type Fingerprintable, fingerprint } from '../analysis/duplicates/fingerprint.ts';
import { Lexicon, lexiconSchema, type UserTerms, withUserTerms } from '../analysis/lexicon.ts';
import { Gazetteer } from '../analysis/places/gazetteer.ts';
import { areasSchema, citySchema, neighborhoodsSchema, zipsSchema } from '../analysis/places/gazetteer-data.ts';
import { type City, locate } from '../analysis/places/locate.ts';
import { namedPlaces } from '../analysis/places/named-places.ts';
import type { Place } from '../analysis/places/place.ts';
import { type PackedShapes, ShapeIndex, unpackShapes } from '../analysis/places/polygons.ts';
import { type Score, score } from '../analysis/relevance.ts';
import { type Token, tokenize } from '../analysis/terms/tokens.ts';
import { messageOf, TocsinError } from '../errors.ts';
import type { SourceRecord } from '../records/record.ts';
import { packagePath } from '../runtime/package-path.ts';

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

function readData<Data>(file: string, parse: (text: string) => Data): Data {
  const path = packagePath('data', file);
  try {
    return parse(readFileSync(path, 'utf8'));
  } catch (error) {
    const problem = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
    throw new TocsinError(`Can't load ${path}: correct it, or install Tocsin again.\n${problem}`, { cause: error });
  }
}

function readYaml<Data>(file: string, schema: z.ZodType<Data>): Data {
  return readData(file, (text) => schema.parse(parseYaml(text)));
}

function readCsv<Data>(file: string, schema: z.ZodType<Data>): Data {
  return readData(file, (text) => schema.parse(parseCsv(text, { columns: true, bom: true, skip_empty_lines: true })));
}

function lazyShapes(file: string): () => ShapeIndex {
  let index: ShapeIndex | undefined;
  return () => {
    index ??= readData(file, (text) => new ShapeIndex(unpackShapes(JSON.parse(text) as PackedShapes)));
    return index;
  };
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
  const lexicon = new Lexicon(withUserTerms(readYaml('lexicon.yaml', lexiconSchema), terms));
  const gazetteer = new Gazetteer({
    city: readYaml('places/city.yaml', citySchema),
    neighborhoods: readCsv('places/neighborhoods.csv', neighborhoodsSchema),
    areas: readCsv('boundaries/areas.csv', areasSchema),
    zips: readCsv('boundaries/zips.csv', zipsSchema),
  });
  const city: City = {
    gazetteer,
    areaShapes: lazyShapes('boundaries/area-shapes.json'),
    zipShapes: lazyShapes('boundaries/zip-shapes.json'),
  };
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
