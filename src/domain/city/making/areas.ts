// Names the features of a boundary file, and merges those that share a name.
import { parseNumber } from '../../records/fields.ts';
import { cleanText } from '../../records/text.ts';
import { wordsOf } from '../../tables/columns/vocabulary.ts';
import type { Position } from './boundary-files.ts';
import { type AreaFeature, BoundaryError, numbersOf } from './features.ts';

export interface AreaOptions {
  nameProperty?: string;
  districtProperty?: string;
  populationProperty?: string;
  areaWord?: string;
  districtWord?: string;
}

export interface Area {
  /** Its name, with its district if another area has the name too. */
  id: string;
  name: string;
  /** Empty in a city without districts. */
  district: string;
  population: number | null;
  polygons: Position[][][];
}

const KINDS =
  /\b(neighbou?rhood|community area|borough|ward|suburb|parish|precinct|quarter|barrio|county|district|zone)/;
const NOT_A_NAME =
  /\b(id|code|cd|created|updated|date|colou?r|url|link|type|source|notes?|description|shape|geometry)\b/;
const SMALL_WORDS = /(?<= )(?:And|Of|The|Upon|On|De|Del|La)(?= )/g;

function textOf({ properties }: AreaFeature, property: string): string {
  const value = properties[property];
  const text = typeof value === 'string' || typeof value === 'number' ? cleanText(String(value)) : '';
  // A semicolon separates names in the city's files.
  return text.replace(/\s+/g, ' ').replaceAll(';', ',').trim();
}

/** The property whose values are most like names: all different, made of words, and under a heading such as "name". */
function guessNameProperty(features: AreaFeature[], properties: string[]): string | undefined {
  const scored = properties.map((property) => {
    const values = features.map((feature) => textOf(feature, property)).filter(Boolean);
    const heading = wordsOf(property);
    const wordy =
      values.filter((value) => /\p{L}{3}/u.test(value) && !/\d{3}|:\/\//.test(value)).length / values.length;
    const isNamed = /name|nom|naam|\bnm\b|\dnm$/.test(heading);
    const isKind = KINDS.test(heading) || /neigh|hood|community|label|title/.test(heading);
    const distinct = new Set(values).size / features.length;
    const isPossible =
      values.length > 0 && (isNamed || isKind || (wordy > 0.8 && distinct > 0.8 && !NOT_A_NAME.test(heading)));
    const score = 3 * distinct + 2 * wordy + Number(isNamed) + Number(heading === 'name') + Number(isKind) / 2;
    return { property, score: isPossible ? score - Number(NOT_A_NAME.test(heading)) : 0 };
  });
  return scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0]?.property;
}

/** "WEST RIDGE" is "West Ridge", and "12" is "Ward 12". */
function namesIn(features: AreaFeature[], property: string, word: string, flag: string): string[] {
  const names = features.map((feature) => textOf(feature, property));
  const unnamed = features.filter((_, index) => !names[index]);
  if (unnamed.length > 0)
    throw new BoundaryError(
      `${unnamed.length} of its ${features.length} areas have no "${property}": features ${numbersOf(unnamed)}. Name them in the file, or choose another property with ${flag}.`,
    );
  const isOneCase =
    names.every((name) => name === name.toUpperCase()) || names.every((name) => name === name.toLowerCase());
  const titled = (name: string): string =>
    name
      .toLowerCase()
      .replace(/(?<![\p{L}\d]|\p{L}{2}['’])\p{L}/gu, (letter) => letter.toUpperCase())
      .replace(SMALL_WORDS, (each) => each.toLowerCase());
  return names.map((name) =>
    /^\d+[a-z]?$/i.test(name) ? `${titled(word)} ${name}` : isOneCase && !/\d{2}/.test(name) ? titled(name) : name,
  );
}

function populationOf(feature: AreaFeature, property: string): number | null {
  const text = textOf(feature, property);
  const people = parseNumber(text.replace(/[, ](?=\d{3}(?!\d))/g, ''));
  if (text && (people === undefined || people < 0))
    throw new BoundaryError(
      `the "${property}" of feature ${feature.number} is "${text}", which is not a number of people.`,
    );
  return people === undefined ? null : Math.round(people);
}

/** `fileName` may say what the areas are called. Each guess is reported. */
export function nameAreas(
  features: AreaFeature[],
  fileName: string,
  options: AreaOptions,
  report: (line: string) => void,
): { areas: Area[]; words: { area: string; district: string } } {
  const properties = [...new Set(features.flatMap((feature) => Object.keys(feature.properties)))];
  const listed = properties.length > 0 ? `Its properties are: ${properties.join(', ')}.` : 'It has no properties.';
  const [given, districtProperty, populationProperty] = [
    options.nameProperty,
    options.districtProperty,
    options.populationProperty,
  ].map((name) => {
    const found =
      properties.find((each) => each === name) ?? properties.find((each) => each.toLowerCase() === name?.toLowerCase());
    if (name !== undefined && !found) throw new BoundaryError(`it has no property "${name}". ${listed}`);
    return found;
  });
  const nameProperty =
    given ??
    guessNameProperty(
      features,
      properties.filter((each) => each !== districtProperty),
    );
  if (!nameProperty)
    throw new BoundaryError(
      `its areas have no names. ${listed} Add a name to each area, or choose a property with --name-property.`,
    );
  if (!given) report(`The areas are named by the property "${nameProperty}". To use another, give --name-property.`);

  const kindIn = (...texts: string[]): string | undefined => KINDS.exec(wordsOf(texts.join(' ')))?.[1];
  const words = {
    area: options.areaWord ?? kindIn(nameProperty, fileName) ?? 'neighborhood',
    district: options.districtWord ?? kindIn(districtProperty ?? '') ?? 'district',
  };
  const names = namesIn(features, nameProperty, words.area, '--name-property');
  const districts = districtProperty ? namesIn(features, districtProperty, words.district, '--district-property') : [];
  const areas = new Map<string, Area>();
  const merged = new Set<string>();
  for (const [index, feature] of features.entries()) {
    const [name = '', district = ''] = [names[index], districts[index]];
    const isShared = names.some((other, at) => other === name && (districts[at] ?? '') !== district);
    const id = isShared ? `${name} (${district})` : name;
    const earlier = areas.get(id);
    if (earlier) merged.add(id);
    const own = populationProperty ? populationOf(feature, populationProperty) : null;
    // The pieces of one area often each repeat its whole population.
    const population = earlier && earlier.population !== own ? (earlier.population ?? 0) + (own ?? 0) : own;
    areas.set(id, { id, name, district, population, polygons: [...(earlier?.polygons ?? []), ...feature.polygons] });
  }
  if (merged.size > 0) report(`Features that share a name were merged: ${[...merged].join(', ')}.`);
  return { areas: [...areas.values()].sort((a, b) => a.id.localeCompare(b.id, 'en', { numeric: true })), words };
}
