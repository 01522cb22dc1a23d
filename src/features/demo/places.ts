import * as z from 'zod';
import { currentCity, perCity } from '../../domain/city/current.ts';
import { TocsinError } from '../../domain/errors.ts';
import { distanceKm } from '../../domain/statistics/clusters/places.ts';
import { readCityFile } from '../../platform/city/folder.ts';
import { cityMap, loadAtlas, neighborhoodsOf } from '../analysis/index.ts';

export interface DemoPlace {
  name: string;
  /** Empty in a city without districts. */
  district: string;
  /** The name as a post would write it: with the district or the city, if the name alone is ambiguous. */
  phrase: string;
  latitude: number;
  longitude: number;
}

const MAX_PEOPLE_PER_ENTRY = 10_000;
const MIN_ENTRIES = 200;

const choicesSchema = z.strictObject({ outbreak: z.string(), searchIn: z.string() }).partial();

/** What the city's `demo.yaml` says, if it has one. */
export const demoChoices = perCity((city) => readCityFile(city, 'demo', choicesSchema, {}));

/** The inhabited map areas, each repeated in proportion to its population, if that is known. */
export function loadPlaces(): DemoPlace[] {
  const city = currentCity();
  const areas = cityMap().features.flatMap(({ properties }) => (properties.level === 'neighborhood' ? properties : []));
  const everyone = areas.reduce((sum, { population }) => sum + (population ?? 0), 0);
  const peoplePerEntry = Math.min(MAX_PEOPLE_PER_ENTRY, everyone / MIN_ENTRIES);
  return neighborhoodsOf(city).flatMap((row) => {
    const { name, district } = row;
    const { latitude, longitude, borough } = loadAtlas().gazetteer.area(row.areas[0] ?? '') ?? {};
    if (typeof latitude !== 'number' || typeof longitude !== 'number') return [];
    const area = areas.find((each) => each.name === name && each.borough === borough);
    const isRisky = [...row.needs_hint, ...row.needs_preposition, ...row.needs_district].includes(name);
    const phrase = isRisky ? `${name}, ${borough}` : name;
    const length = everyone > 0 ? Math.round((area?.population ?? 0) / peoplePerEntry) : 1;
    return Array.from({ length }, () => ({ name, district, phrase, latitude, longitude }));
  });
}

/** The place that the city chose, or else the most central one that has an unmistakable name. */
export function outbreakPlace(places: DemoPlace[]): DemoPlace {
  const { outbreak } = demoChoices();
  const mean = (axis: 'latitude' | 'longitude'): number =>
    places.reduce((sum, place) => sum + place[axis], 0) / places.length;
  const centre = { latitude: mean('latitude'), longitude: mean('longitude') };
  const isRisky = ({ name, phrase }: DemoPlace): number =>
    Number(name !== phrase || currentCity().names.includes(name));
  const [place] = outbreak
    ? places.filter(({ name }) => name === outbreak)
    : places.toSorted((a, b) => isRisky(a) - isRisky(b) || distanceKm(a, centre) - distanceKm(b, centre));
  if (!place) throw new TocsinError(`demo.yaml puts the outbreak in ${outbreak}: name an inhabited map area.`);
  return place;
}

/** Each district's share of the population, or equal shares. Empty in a city without districts. */
export function districtShares(): Record<string, number> {
  const districts = cityMap().features.filter(
    ({ properties }) => properties.level === 'borough' && currentCity().hasDistricts,
  );
  const sizes = districts.map(({ properties }) => [properties.name, properties.population ?? 1] as const);
  const total = sizes.reduce((sum, [, size]) => sum + size, 0);
  return Object.fromEntries(sizes.map(([name, size]) => [name, size / total]));
}
