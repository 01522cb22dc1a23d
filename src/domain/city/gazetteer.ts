import { type Term, TermMatcher } from '../analysis/terms/matcher.ts';
import { TocsinError } from '../errors.ts';
import { postalCodeIn } from './countries.ts';
import type { GazetteerData, NamedRow } from './gazetteer-data.ts';
import { Neighborhoods } from './neighborhoods.ts';
import type { Region } from './place.ts';
import type { CityProfile } from './profile.ts';

/** One name for a region, and the evidence required to accept it as that region. */
export interface PlaceName {
  region: Region;
  needs: 'nothing' | 'hint' | 'preposition' | 'district';
  isOrdinaryWord: boolean;
  isGivenName: boolean;
}

/** A phrase can name a region, the whole city or a place outside it, or can merely look like a place name. */
export type PlaceMeaning = PlaceName | 'city' | 'elsewhere' | 'nothing';

const NEAR_DEGREES = 0.1;
const OFFICIAL_TITLE = /^(?:\w+ )?(?:borough|city|district|municipality|town|ward) of /i;

function termsOf<Value>(phrases: Iterable<string>, value: Value): Term<Value>[] {
  return [...phrases].map((phrase) => [phrase, value]);
}

function aliasesOf(row: NamedRow): string[] {
  return [...row.other_names, ...row.needs_hint, ...row.needs_preposition, ...row.needs_district];
}

function namesOf(
  row: NamedRow,
  region: Region,
  ordinaryWords: ReadonlySet<string>,
  givenNames: ReadonlySet<string>,
): Term<PlaceMeaning>[] {
  return [...new Set([row.name, ...aliasesOf(row)])].map((name) => {
    const needs =
      (['district', 'preposition', 'hint'] as const).find((each) => row[`needs_${each}`].includes(name)) ?? 'nothing';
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
  readonly #city: CityProfile;
  /** The districts, or in a city without districts the areas. */
  readonly divisions: string[];
  readonly names: TermMatcher<PlaceMeaning>;
  /** The code of the state and the country that hold the city: "US-TX", or outside the United States "GB". */
  readonly state: string;
  /** The city's names that its state has too, in lower case. */
  readonly stateNames: ReadonlySet<string>;
  readonly #outlets: string[];
  readonly #points: { latitude: number; longitude: number }[];
  readonly #neighborhoods: Neighborhoods;
  readonly #divisionFields: TermMatcher<Region>;
  readonly #byZip = new Map<string, Region>();
  readonly #bySubreddit = new Map<string, Region>();
  readonly #citySubreddits: ReadonlySet<string>;

  constructor(data: GazetteerData) {
    const { city } = data;
    this.#city = city;
    this.divisions = city.hasDistricts
      ? Object.keys(city.districts)
      : data.neighborhoods.flatMap(({ name, part_of }) => (part_of ? [] : name)).sort();
    this.state = city.state;
    this.stateNames = new Set(city.stateNames.map((name) => name.toLowerCase()));
    this.#outlets = city.outlets;
    this.#points = data.areas;
    this.#citySubreddits = new Set([city.name.replace(/\W/g, ''), ...city.subreddits].map(subredditKey));
    this.#neighborhoods = new Neighborhoods(data);

    const ordinaryWords = new Set(city.ordinaryWords.map((word) => word.toLowerCase()));
    const givenNames = new Set(city.givenNames);
    const names = [
      ...termsOf<PlaceMeaning>(city.names, 'city'),
      ...termsOf<PlaceMeaning>(city.elsewhere, 'elsewhere'),
      ...termsOf<PlaceMeaning>(city.notPlaces, 'nothing'),
    ];
    const add = (row: NamedRow, region: Region, subreddits: readonly string[] = []): void => {
      // An area that has the city's own name can't be told from the city.
      names.push(...namesOf(row, region, ordinaryWords, givenNames).filter(([name]) => !city.names.includes(name)));
      for (const subreddit of subreddits) this.#bySubreddit.set(subredditKey(subreddit), region);
    };

    const fields: Term<Region>[] = [];
    for (const [district, entry] of Object.entries(city.districts)) {
      const region = this.#wholeDistrict(district);
      const aliases = { other_names: entry.names, needs_hint: entry.needsHint };
      add(
        { district, name: district, ...aliases, needs_preposition: entry.needsPreposition, needs_district: [] },
        region,
        entry.subreddits,
      );
      fields.push(...termsOf([district, ...entry.names, ...entry.needsHint, ...entry.codes], region));
    }
    for (const row of data.neighborhoods) {
      const region = this.#neighborhoods.named(row.district, row.name);
      add(row, region, row.subreddits);
      if (!city.hasDistricts && !row.part_of) fields.push(...termsOf(new Set([row.name, ...row.areas]), region));
    }
    // A field holds a place, so a risky name needs no other evidence there, if only one area has it.
    const aliases = data.neighborhoods.flatMap((row) =>
      city.hasDistricts || row.part_of ? [] : termsOf(new Set(aliasesOf(row)), this.#neighborhoods.named('', row.name)),
    );
    fields.push(...aliases.filter(([name], index) => aliases.every(([other], at) => other !== name || at === index)));
    for (const row of data.landmarks) {
      const { name, latitude, longitude } = row;
      add(row, {
        ...this.#neighborhoods.named(row.district, row.neighborhood),
        name,
        latitude,
        longitude,
        precision: 'point',
      });
    }
    for (const row of data.streets) {
      const { name, district, neighborhood } = row;
      add(row, {
        ...(neighborhood ? this.#neighborhoods.named(district, neighborhood) : this.#wholeDistrict(district)),
        name,
      });
    }
    for (const { zip, area, latitude, longitude } of data.zips) {
      const region = this.area(area);
      if (!region) throw new TocsinError(`In zips.csv, ${zip} is in the unknown area ${area}: use one from areas.csv.`);
      const name = postalCodeIn(city.country, zip);
      if (!name) throw new TocsinError(`In zips.csv, "${zip}" is not a postal code of ${city.country}: correct it.`);
      if (this.#byZip.has(name.toLowerCase())) throw new TocsinError(`In zips.csv, ${zip} has two rows: keep one.`);
      const point = latitude !== null && longitude !== null && { latitude, longitude };
      this.#byZip.set(name.toLowerCase(), { ...region, name, ...point, precision: 'zip' });
    }

    this.names = new TermMatcher(names);
    this.#divisionFields = new TermMatcher(fields);
  }

  /** The division that a field or a flag names. */
  division(name: string): Region | undefined {
    return this.#divisionFields.named(name) ?? this.#divisionFields.named(name.replace(OFFICIAL_TITLE, ''));
  }

  /** Looks up a region by the code of one of its outlines. */
  area(code: string): Region | undefined {
    return this.#neighborhoods.withCode(code);
  }

  /** The map area that a neighbourhood belongs to, which may be itself. */
  areaOf(borough: string | null, neighborhood: string): string | undefined {
    return this.#neighborhoods.areaOf(borough, neighborhood);
  }

  neighborhoodsIn(name: string): string[] {
    return this.#neighborhoods.within(name);
  }

  get hasZips(): boolean {
    return this.#byZip.size > 0;
  }

  /** `zip` is in lower case. */
  zip(zip: string): Region | undefined {
    return this.#byZip.get(zip);
  }

  subreddit(name: string): Region | undefined {
    return this.#bySubreddit.get(subredditKey(name));
  }

  isCitySubreddit(name: string): boolean {
    return this.#citySubreddits.has(subredditKey(name));
  }

  /** An outlet is listed by its host, with its section if it also covers other places: "example.com/metro". */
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

  #wholeDistrict(name: string): Region {
    if (!this.#city.hasDistricts)
      throw new TocsinError('In a city without districts, each street needs a neighborhood.');
    if (!this.divisions.includes(name))
      throw new TocsinError(`The district "${name}" is unknown: use one of ${this.divisions.join(', ')}.`);
    return { name, borough: name, neighborhood: null, latitude: null, longitude: null, precision: 'borough' };
  }
}
