import * as z from 'zod';
import type { City } from '../../domain/city/current.ts';
import {
  type GazetteerData,
  landmarksSchema,
  neighborhoodsSchema,
  streetsSchema,
} from '../../domain/city/gazetteer-data.ts';
import type { Atlas } from '../../domain/city/locate.ts';
import { TocsinError } from '../../domain/errors.ts';
import { keyOf } from '../../domain/world/gazetteer.ts';
import { readCityFile } from '../../platform/city/folder.ts';
import { inCity } from '../../platform/city/scope.ts';
import { cityMap, loadAtlas, neighborhoodsOf, zipMap } from '../analysis/index.ts';
import { demoChoices } from '../demo/index.ts';
import { declaredSources } from '../sources/index.ts';

export interface CitySummary {
  id: string;
  name: string;
  folder: string;
  time_zone: string;
  country: string;
  districts: number;
  areas: number;
  landmarks: number;
  /** The names that need more evidence in a text. */
  risky_names: string[];
  sources: string[];
  /** What is allowed, but probably a mistake. */
  warnings: string[];
}

/** Loads every file of a city, and throws if one can't be used. */
export function checkCity(city: City): CitySummary {
  return inCity(city, () => {
    const atlas = loadAtlas();
    const rows = neighborhoodsOf(city);
    const landmarks = readCityFile(city, 'landmarks', landmarksSchema, []);
    for (const load of [atlas.areaShapes, atlas.zipShapes, zipMap, demoChoices]) load();
    checkMap(city);
    const warnings = [...unknownColumns(city), ...landmarks.flatMap((row) => misplaced(row, atlas) ?? [])];
    const owners = new Map<string, string>();
    for (const row of [...rows, ...landmarks]) {
      for (const name of row.other_names) {
        const owner = owners.get(`${row.district}/${keyOf(name)}`) ?? row.name;
        if (owner !== row.name)
          warnings.push(`"${name}" is a name of both ${owner} and ${row.name}. Keep it in one row.`);
        owners.set(`${row.district}/${keyOf(name)}`, owner);
      }
    }
    return {
      ...{ id: city.id, name: city.name, folder: city.folder, time_zone: city.timeZone, country: city.country },
      districts: Object.keys(city.districts).length,
      areas: rows.filter(({ areas }) => areas.length > 0).length,
      landmarks: landmarks.length,
      risky_names: [
        ...new Set(rows.flatMap((row) => [...row.needs_hint, ...row.needs_preposition, ...row.needs_district])),
      ],
      sources: Object.keys(declaredSources().sources),
      warnings,
    };
  });
}

function unknownColumns(city: City): string[] {
  const schemas = {
    neighborhoods: neighborhoodsSchema,
    landmarks: landmarksSchema,
    streets: streetsSchema,
  };
  return Object.entries(schemas).flatMap(([kind, { element }]) => {
    const [row = {}] = readCityFile(city, kind as keyof typeof schemas, z.array(z.looseObject({})), []);
    const known = Object.keys(element.shape);
    return Object.keys(row)
      .filter((column) => !known.includes(column))
      .map((column) => `In ${kind}.csv, the column "${column}" is ignored. Its columns are ${known.join(', ')}.`);
  });
}

function misplaced(row: GazetteerData['landmarks'][number], { gazetteer, areaShapes }: Atlas): string | undefined {
  const { name, latitude, longitude, district, neighborhood } = row;
  if (!gazetteer.isNearCity(latitude, longitude))
    return `In landmarks.csv, ${name} is far from the city. Check its latitude and longitude.`;
  const found = gazetteer.area(areaShapes().idAt(latitude, longitude) ?? '');
  const isRight =
    !found || (district ? found.borough === district : found.name === gazetteer.areaOf(null, neighborhood));
  return isRight
    ? undefined
    : `In landmarks.csv, ${name} is said to be in ${neighborhood}, but its point is in ${found.name}.`;
}

/** The map and the list of areas are joined by name, so a name that is changed in only one would be drawn empty. */
function checkMap(city: City): void {
  const drawn = new Set(cityMap().features.map(({ properties }) => `${properties.borough}/${properties.name}`));
  const missing = neighborhoodsOf(city).find(
    ({ district, name, areas }) => areas.length > 0 && !drawn.has(`${district || city.name}/${name}`),
  );
  if (missing)
    throw new TocsinError(
      `In neighborhoods.csv, ${missing.name} of ${missing.district || city.name} is not in boundaries/map.geojson. Give it the same names in both files.`,
    );
}
