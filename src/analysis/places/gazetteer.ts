import { TocsinError } from '../../errors.ts';
import { type Term, TermMatcher } from '../terms/matcher.ts';
import type { GazetteerData, NeighborhoodRow } from './gazetteer-data.ts';
import type { Region } from './place.ts';

/** One way of naming a region, with the evidence it needs before it counts as that region. */
export interface PlaceName {
  region: Region;
  needs: 'nothing' | 'hint' | 'borough';
}

function termsOf<Value>(phrases: readonly string[], value: Value): Term<Value>[] {
  return phrases.map((phrase) => [phrase, value]);
}

function namesOf(row: NeighborhoodRow, region: Region): Term<PlaceName>[] {
  const doubtful = [...row.needs_hint, ...row.needs_borough];
  const plain = [row.name, ...row.other_names].filter((name) => !doubtful.includes(name));
  return [
    ...termsOf<PlaceName>(plain, { region, needs: 'nothing' }),
    ...termsOf<PlaceName>(row.needs_hint, { region, needs: 'hint' }),
    ...termsOf<PlaceName>(row.needs_borough, { region, needs: 'borough' }),
  ];
}

/** The city's regions, by every key that a record may give. All keys lead to one set of names, so counts add up. */
export class Gazetteer {
  readonly boroughs: string[];
  /** A null value is a phrase that only looks like a place. */
  readonly names: TermMatcher<PlaceName | null>;
  readonly #boroughFields: TermMatcher<Region>;
  readonly #byArea = new Map<string, Region>();
  readonly #byZip = new Map<string, Region>();
  readonly #bySubreddit = new Map<string, Region>();

  constructor({ city, neighborhoods, areas, zips }: GazetteerData) {
    this.boroughs = Object.keys(city.boroughs);
    const names = termsOf<PlaceName | null>(city.notPlaces, null);
    const fields: Term<Region>[] = [];

    for (const [borough, entry] of Object.entries(city.boroughs)) {
      const region = { borough, neighborhood: null, latitude: null, longitude: null };
      names.push(...termsOf<PlaceName>([borough, ...entry.names], { region, needs: 'nothing' }));
      fields.push(...termsOf([borough, ...entry.names, ...entry.codes], region));
      for (const subreddit of entry.subreddits) this.#bySubreddit.set(subreddit.toLowerCase(), region);
    }

    const centers = new Map(areas.map(({ area, ...center }) => [area, center]));
    for (const row of neighborhoods) {
      const region = this.#addNeighborhood(row, centers);
      names.push(...namesOf(row, region));
      for (const subreddit of row.subreddits) this.#bySubreddit.set(subreddit.toLowerCase(), region);
    }

    const unnamed = areas.find(({ area }) => !this.#byArea.has(area));
    if (unnamed) throw new TocsinError(`The area ${unnamed.area} has no name: add it to a row of neighborhoods.csv.`);

    for (const { zip, area, ...center } of zips) {
      const region = this.#byArea.get(area);
      if (!region) throw new TocsinError(`ZIP ${zip} is in the unknown area ${area}: build the boundaries again.`);
      this.#byZip.set(zip, { ...region, ...center });
    }

    this.names = new TermMatcher(names);
    this.#boroughFields = new TermMatcher(fields);
  }

  borough(name: string): Region | undefined {
    return this.#boroughFields.named(name);
  }

  area(code: string): Region | undefined {
    return this.#byArea.get(code);
  }

  zip(zip: string): Region | undefined {
    return this.#byZip.get(zip);
  }

  subreddit(name: string): Region | undefined {
    return this.#bySubreddit.get(
      name
        .trim()
        .toLowerCase()
        .replace(/^\/?r\//, ''),
    );
  }

  #addNeighborhood(row: NeighborhoodRow, centers: Map<string, { latitude: number; longitude: number }>): Region {
    const mistake = (problem: string, cure: string): TocsinError =>
      new TocsinError(`In neighborhoods.csv, ${row.name} ${problem}: ${cure}.`);

    if (!this.boroughs.includes(row.borough)) {
      throw mistake(`is in the unknown borough "${row.borough}"`, `use one of ${this.boroughs.join(', ')}`);
    }
    const center = centers.get(row.areas[0] ?? '');
    if (!center || !row.areas.every((area) => centers.has(area))) {
      throw mistake(`has the areas "${row.areas.join('; ')}"`, 'use one or more codes from areas.csv');
    }
    const region = { borough: row.borough, neighborhood: row.name, ...center };
    for (const area of row.areas) {
      const owner = this.#byArea.get(area);
      if (owner) throw mistake(`shares the area ${area} with ${owner.neighborhood}`, 'keep it in one row');
      this.#byArea.set(area, region);
    }
    return region;
  }
}
