// Makes a city's folder from one boundary file.

import { isUtf8 } from 'node:buffer';
import { existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { stringify } from 'csv-stringify/sync';
import type * as z from 'zod';
import { type Area, type AreaOptions, nameAreas } from '../../domain/city/making/areas.ts';
import { mapFile, type Position, shapesFile } from '../../domain/city/making/boundary-files.ts';
import { BoundaryError, CONVERT, checkAgainstClock, readFeatures } from '../../domain/city/making/features.ts';
import { outliner } from '../../domain/city/making/map-outlines.ts';
import { cityNames } from '../../domain/city/making/names.ts';
import { mostCentral, type Point, samplesIn } from '../../domain/city/making/points.ts';
import { ownNames } from '../../domain/city/making/risky-names.ts';
import { country as countrySchema, timeZone as timeZoneSchema } from '../../domain/city/profile.ts';
import { messageOf, TocsinError, UsageError } from '../../domain/errors.ts';
import { CITY_FILES, customCity } from '../../platform/city/folder.ts';
import { readBytes } from '../../platform/files/bytes.ts';
import { cannotRead } from '../../platform/files/failure.ts';
import type { Report } from '../../platform/report.ts';
import { type CitySummary, checkCity } from './check.ts';
import { nameKnowledge, statesAt } from './knowledge.ts';
import { profileText, sourcesText } from './templates.ts';

export interface CityOptions extends AreaOptions {
  name: string;
  /** The boundary file. */
  areas: string;
  timeZone: string;
  country: string;
  subreddits?: string[];
  feeds?: string[];
  force?: boolean;
}

function valid(flag: string, schema: z.ZodType<string>, value: string): string {
  const { error } = schema.safeParse(value);
  if (error) throw new UsageError(`${flag} ${error.issues[0]?.message}.`);
  return value;
}

function idOf(...names: string[]): string {
  const ids = names.map((name) =>
    name
      .normalize('NFD')
      .toLowerCase()
      .replace(/\p{M}/gu, '')
      .match(/[a-z0-9]+/g)
      ?.join('-'),
  );
  return (ids.find(Boolean) ?? 'city').slice(0, 38);
}

function hasCityFiles(folder: string): boolean {
  return Object.values(CITY_FILES).some((file) => existsSync(join(folder, file)));
}

/** Nothing is written unless the whole city can be used. */
export async function createCity(path: string, options: CityOptions, report: Report): Promise<CitySummary> {
  const folder = resolve(path);
  const name = options.name.trim();
  if (!name) throw new UsageError('--name must not be empty.');
  const country = valid('--country', countrySchema, options.country.toUpperCase().replace(/^UK$/, 'GB'));
  const timeZone = valid('--time-zone', timeZoneSchema, options.timeZone);
  if (existsSync(folder) && (!statSync(folder).isDirectory() || (hasCityFiles(folder) && !options.force)))
    throw new UsageError(
      `${folder} already exists. Choose another folder, or add --force to replace the city in it, with any edits.`,
    );

  const { areas, words } = await readAreas(options, report);
  const points = areas.map(pointIn);
  const id = idOf(name, basename(folder));
  const { state, nearby } = country === 'US' ? statesAt(points) : {};
  if (country === 'US' && !state) report('The areas are in no US state. Check --country, or add `state` to city.yaml.');
  const knowledge = nameKnowledge(id, state ?? country);
  const names = cityNames(areas, knowledge);
  const hasDistricts = Object.keys(names.districts).length > 0;
  const files = {
    [CITY_FILES.profile]: profileText({
      ...{ id, name, timeZone, country },
      words: { ...(hasDistricts && { district: words.district }), area: words.area, complaints: 'complaints' },
      districts: hasDistricts ? names.districts : undefined,
      ...{ names: ownNames(name, knowledge), subreddits: options.subreddits ?? [], ordinaryWords: names.ordinaryWords },
      ...{ givenNames: names.givenNames, notPlaces: [], state, nearby, outlets: [] },
    }),
    [CITY_FILES.sources]: sourcesText(id, options.feeds ?? []),
    [CITY_FILES.neighborhoods]: stringify(names.rows, { header: true }),
    [CITY_FILES.landmarks]: `${hasDistricts ? 'district,' : ''}name,neighborhood,latitude,longitude,other_names,needs_hint,needs_preposition,needs_district\n`,
    [CITY_FILES.areas]: stringify(
      areas.map((area, index) => ({ area: area.id, ...points[index] })),
      { header: true },
    ),
    [CITY_FILES.areaShapes]: shapesFile(areas),
    [CITY_FILES.map]: mapOf(areas, name),
  };
  const summary = checkCity(customCity(folder, files));
  try {
    for (const [file, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), text);
    }
  } catch (error) {
    throw new TocsinError(`Can't write ${folder}: ${messageOf(error)}. Choose another folder.`);
  }
  return summary;
}

async function readAreas(options: CityOptions, report: Report): Promise<ReturnType<typeof nameAreas>> {
  if (/\.(?:zip|shp|kml|kmz|gpkg)$/i.test(options.areas))
    throw cannotRead(options.areas, `it is not GeoJSON. ${CONVERT}.`);
  const chunks: Buffer[] = [];
  for await (const chunk of readBytes(options.areas, report)) chunks.push(chunk);
  const bytes = Buffer.concat(chunks);
  try {
    if (!isUtf8(bytes))
      report(
        `${basename(options.areas)} is not UTF-8, and is read as Windows-1252. Check the names that have accents.`,
      );
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1.
    const text = new TextDecoder(isUtf8(bytes) ? 'utf-8' : 'windows-1252').decode(bytes, { stream: true });
    const features = readFeatures(text, report);
    checkAgainstClock(features[0]?.polygons[0]?.[0]?.[0] as Position, options.timeZone, report);
    return nameAreas(features, basename(options.areas), options, report);
  } catch (error) {
    throw error instanceof BoundaryError ? cannotRead(options.areas, error.message) : error;
  }
}

/** A point near its middle, or for a sliver a corner. */
function pointIn({ id, polygons }: Area): Point {
  const samples = samplesIn({ id, rings: polygons.flat().map((ring) => ring.flat()) });
  const [longitude = 0, latitude = 0] = polygons[0]?.[0]?.[0] ?? [];
  return samples.length > 0 ? mostCentral(samples) : { latitude, longitude };
}

function mapOf(areas: Area[], city: string): string {
  const outlineOf = outliner(areas);
  const feature = (
    level: string,
    name: string,
    district: string,
    parts: Area[],
  ): Parameters<typeof mapFile>[0][number] => {
    const population = parts.reduce((sum, area) => sum + (area.population ?? 0), 0) || null;
    return {
      properties: { level, name, borough: district || city, population },
      coordinates: outlineOf(parts.map(({ id }) => id)),
    };
  };
  const districts = [...new Set(areas.map(({ district }) => district))].sort();
  return mapFile([
    ...districts.map((each) =>
      feature(
        'borough',
        each || city,
        each,
        areas.filter(({ district }) => district === each),
      ),
    ),
    ...areas.map((area) => feature('neighborhood', area.name, area.district, [area])),
  ]);
}
