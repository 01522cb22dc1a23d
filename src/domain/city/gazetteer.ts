import { type Term, TermMatcher } from '../analysis/terms/matcher.ts';
import { TocsinError } from '../errors.ts';
import type { GazetteerData, NamedRow } from './gazetteer-data.ts';
import { Neighborhoods } from './neighborhoods.ts';
import type { Region } from './place.ts';

/** One name for a region, and the evidence required to accept it as that region. */
export interface PlaceName {
  region: Region;
  needs: 'nothing' | 'hint' | 'borough';
  isOrdinaryWord: boolean;
  isGivenName: boolean;
}

/** A phrase can name a region, the whole city or a place outside it, or can merely look like a place name. */
export type PlaceMeaning = PlaceName | 'city' | 'elsewhere' | 'nothing';

const NEAR_DEGREES = 0.1;

function termsOf<Value>(phrases: readonly string[], value: Value): Term<Value>[] {
  return phrases.map((phrase) => [phrase, value]);
}

function namesOf(
  row: NamedRow,
  region: Region,
  ordinaryWords: ReadonlySet<string>,
  givenNames: ReadonlySet<string>,
): Term<PlaceMeaning>[] {
  return [...new Set([row.name, ...row.other_names, ...row.needs_hint, ...row.needs_borough])].map((name) => {
    const needs = row.needs_borough.includes(name) ? 'borough' : row.needs_hint.includes(name) ? 'hint' : 'nothing';
    return [
      name,
      { region, needs, isOrdinaryWord: ordinaryWords.has(name.toLowerCase()), isGivenName: givenNames.has(name) },
    ];
  });
}

function subredditKey(name: string): string {
  return name
    .trim()
    .toLowerCase()
    .replace(/^\/?r\//, '');
}

/** The city's regions, indexed by every key that a record may contain. */
export class Gazetteer {
  readonly boroughs: string[];
  readonly names: TermMatcher<PlaceMeaning>;
  /** The code of the state and the country that hold the city: "US-NY". */
  readonly state: string;
  /** The city's names that its state has too, in lower case. */
  readonly stateNames: ReadonlySet<string>;
  readonly #outlets: string[];
  readonly #points: { latitude: number; longitude: number }[];
  readonly #neighborhoods: Neighborhoods;
  readonly #boroughFields: TermMatcher<Region>;
  readonly #byZip = new Map<string, Region>();
  readonly #bySubreddit = new Map<string, Region>();
  readonly #citySubreddits: ReadonlySet<string>;

  constructor(data: GazetteerData) {
    const { city } = data;
    this.boroughs = Object.keys(city.boroughs);
    this.state = city.state;
    this.stateNames = new Set(city.stateNames.map((name) => name.toLowerCase()));
    this.#outlets = city.outlets;
    this.#points = data.areas;
    this.#citySubreddits = new Set(city.subreddits.map(subredditKey));
    this.#neighborhoods = new Neighborhoods(data);

    const ordinaryWords = new Set(city.ordinaryWords.map((word) => word.toLowerCase()));
    const givenNames = new Set(city.givenNames);
    const names = [
      ...termsOf<PlaceMeaning>(city.names, 'city'),
      ...termsOf<PlaceMeaning>(city.elsewhere, 'elsewhere'),
      ...termsOf<PlaceMeaning>(city.notPlaces, 'nothing'),
    ];
    const add = (row: NamedRow, region: Region, subreddits: readonly string[] = []): void => {
      names.push(...namesOf(row, region, ordinaryWords, givenNames));
      for (const subreddit of subreddits) this.#bySubreddit.set(subredditKey(subreddit), region);
    };

    const fields: Term<Region>[] = [];
    for (const [borough, entry] of Object.entries(city.boroughs)) {
      const region = this.#wholeBorough(borough);
      const row = { borough, name: borough, other_names: entry.names, needs_hint: entry.needsHint, needs_borough: [] };
      add(row, region, entry.subreddits);
      fields.push(...termsOf([borough, ...entry.names, ...entry.needsHint, ...entry.codes], region));
    }
    for (const row of data.neighborhoods) add(row, this.#neighborhoods.named(row.borough, row.name), row.subreddits);
    for (const row of data.landmarks) {
      const { name, latitude, longitude } = row;
      add(row, {
        ...this.#neighborhoods.named(row.borough, row.neighborhood),
        name,
        latitude,
        longitude,
        precision: 'point',
      });
    }
    for (const row of data.streets) {
      const { name, borough, neighborhood } = row;
      add(row, {
        ...(neighborhood ? this.#neighborhoods.named(borough, neighborhood) : this.#wholeBorough(borough)),
        name,
      });
    }
    for (const { zip, area, latitude, longitude } of data.zips) {
      const region = this.area(area);
      if (!region) throw new TocsinError(`ZIP ${zip} is in the unknown area ${area}: build the boundaries again.`);
      this.#byZip.set(zip, { ...region, name: zip, latitude, longitude, precision: 'zip' });
    }

    this.names = new TermMatcher(names);
    this.#boroughFields = new TermMatcher(fields);
  }

  borough(name: string): Region | undefined {
    return this.#boroughFields.named(name);
  }

  /** Looks up a region by its neighbourhood tabulation area code. */
  area(code: string): Region | undefined {
    return this.#neighborhoods.withCode(code);
  }

  /** The map area that a neighbourhood belongs to: Carroll Gardens for both Red Hook and Carroll Gardens. */
  areaOf(borough: string, neighborhood: string): string | undefined {
    return this.#neighborhoods.areaOf(borough, neighborhood);
  }

  neighborhoodsIn(name: string): string[] {
    return this.#neighborhoods.within(name);
  }

  zip(zip: string): Region | undefined {
    return this.#byZip.get(zip);
  }

  subreddit(name: string): Region | undefined {
    return this.#bySubreddit.get(subredditKey(name));
  }

  isCitySubreddit(name: string): boolean {
    return this.#citySubreddits.has(subredditKey(name));
  }

  /** An outlet is listed by its host, with its section if it also covers other places: "nytimes.com/nyregion". */
  isCityOutlet(url: string): boolean {
    if (!URL.canParse(url)) return false;
    const { hostname, pathname } = new URL(url);
    return this.#outlets.some((outlet) => {
      const [host, section] = outlet.split('/');
      return `.${hostname}`.endsWith(`.${host}`) && (!section || pathname.split('/').includes(section));
    });
  }

  /** Whether a point is in the city, or near enough to be on its bridges and waters. */
  isNearCity(latitude: number, longitude: number): boolean {
    return this.#points.some(
      (point) =>
        Math.abs(point.latitude - latitude) < NEAR_DEGREES && Math.abs(point.longitude - longitude) < NEAR_DEGREES,
    );
  }

  #wholeBorough(borough: string): Region {
    if (!this.boroughs.includes(borough)) {
      throw new TocsinError(`The borough "${borough}" is unknown: use one of ${this.boroughs.join(', ')}.`);
    }
    return { name: borough, borough, neighborhood: null, latitude: null, longitude: null, precision: 'borough' };
  }
}
