import { neighborhoodsSchema } from '../../domain/city/gazetteer-data.ts';
import { readCsv } from '../../platform/files/bundled/data-files.ts';
import { cityMap, loadCity } from '../analysis/index.ts';

export interface DemoPlace {
  name: string;
  borough: string;
  /** The name as a post would write it: with the borough, if the name alone is ambiguous. */
  phrase: string;
  latitude: number;
  longitude: number;
}

const PEOPLE_PER_ENTRY = 10_000;

/** The inhabited map areas, by borough, each repeated in proportion to its population. */
export function loadPlaces(): DemoPlace[] {
  const { gazetteer } = loadCity();
  const { features } = cityMap();
  return readCsv('places/neighborhoods.csv', neighborhoodsSchema).flatMap((row) => {
    const { name, borough } = row;
    const { latitude, longitude } = gazetteer.area(row.areas[0] ?? '') ?? {};
    if (!latitude || !longitude) return [];
    const area = features.find(({ properties }) => properties.name === name && properties.borough === borough);
    const phrase = [...row.needs_hint, ...row.needs_borough].includes(name) ? `${name}, ${borough}` : name;
    const length = Math.round((area?.properties.population ?? 0) / PEOPLE_PER_ENTRY);
    return Array.from({ length }, () => ({ name, borough, phrase, latitude, longitude }));
  });
}
