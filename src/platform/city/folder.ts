// A city is a folder of files. docs/cities.md describes them.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { homedir, hostname } from 'node:os';
import { join, resolve } from 'node:path';
import * as z from 'zod';
import type { City } from '../../domain/city/current.ts';
import { profileSchema } from '../../domain/city/profile.ts';
import { messageOf, TocsinError, UsageError } from '../../domain/errors.ts';
import { parseData } from '../files/bundled/data-files.ts';
import { packagePath } from '../package-path.ts';

export const CITY_FILES = {
  profile: 'city.yaml',
  sources: 'sources.yaml',
  demo: 'demo.yaml',
  neighborhoods: 'neighborhoods.csv',
  landmarks: 'landmarks.csv',
  streets: 'streets.csv',
  areas: 'boundaries/areas.csv',
  areaShapes: 'boundaries/area-shapes.json',
  map: 'boundaries/map.geojson',
  zips: 'boundaries/zips.csv',
  zipShapes: 'boundaries/zip-shapes.json',
  zipMap: 'boundaries/zip-map.geojson',
} as const;

type Files = Pick<City, 'folder' | 'file'>;

const BUNDLED = packagePath('data', 'cities');

/** The contents of one of a city's files. `missing` stands in for a file that a city may do without. */
export function readCityFile<Data>(
  city: Files,
  kind: keyof typeof CITY_FILES,
  schema: z.ZodType<Data>,
  missing?: unknown,
): Data {
  const name = CITY_FILES[kind];
  const [text, path] = [city.file(name), join(city.folder, name)];
  if (text === undefined && missing === undefined)
    throw new TocsinError(`${path} is missing. Restore it, or make the city again with "tocsin city create".`);
  try {
    if (text === undefined) return schema.parse(missing);
    if (name.endsWith('json')) return schema.parse(JSON.parse(text));
    return schema.parse(parseData(text, name.endsWith('.csv') ? 'csv' : 'yaml') ?? missing);
  } catch (error) {
    const problem = error instanceof z.ZodError ? problemsIn(error, name) : messageOf(error);
    throw new TocsinError(`Can't load ${path}. Correct it:\n${problem}`, { cause: error });
  }
}

function problemsIn({ issues }: z.ZodError, file: string): string {
  const where = ([first, ...rest]: PropertyKey[]): string =>
    file.endsWith('.csv') ? `row ${Number(first) + 2}, ${rest.join('.')}` : [first, ...rest].join('.');
  return issues
    .slice(0, 10)
    .map(({ path, message }) => `  ${path.length > 0 ? `${where(path)}: ` : ''}${message}`)
    .join('\n');
}

/** An editor or a spreadsheet may have saved the file as UTF-16, or in Windows' own code page. */
function readText(path: string): string | undefined {
  if (!existsSync(path)) return undefined;
  const bytes = readFileSync(path);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw new TocsinError(`${path} is not UTF-8. Save it again as UTF-8 (in Excel, as "CSV UTF-8").`);
  }
}

export function bundledCities(): string[] {
  return readdirSync(BUNDLED).filter((name) => existsSync(join(BUNDLED, name, CITY_FILES.profile)));
}

export function defaultCityId(): string {
  return readFileSync(join(BUNDLED, 'default.txt'), 'utf8').trim();
}

export function bundledCity(id: string = defaultCityId()): City {
  const folder = join(BUNDLED, id);
  const files: Files = { folder, file: (name) => readText(join(folder, name)) };
  return { ...readCityFile(files, 'profile', profileSchema), ...files };
}

/** A city from a copy of its files. */
export function customCity(folder: string, texts: Record<string, string>, host: string = hostname()): City {
  const files: Files = { folder, file: (name) => texts[name] };
  const hash = createHash('sha256');
  for (const name of Object.values(CITY_FILES)) hash.update(`${name}\0${texts[name] ?? ''}\0`);
  const custom = { files: texts, hash: hash.digest('hex').slice(0, 16), host };
  return { ...readCityFile(files, 'profile', profileSchema), ...files, custom };
}

export function isCityFolder(folder: string): boolean {
  return existsSync(join(folder, CITY_FILES.profile));
}

export function cityInFolder(folder: string): City {
  const texts = Object.values(CITY_FILES).map((name) => [name, readText(join(folder, name))]);
  return customCity(folder, Object.fromEntries(texts.filter(([, text]) => text !== undefined)));
}

/** `name` is that of a city that Tocsin ships, or else a folder. */
export function cityNamed(name: string): City {
  const id = name.trim().toLowerCase().replace(/\s+/g, '-');
  if (bundledCities().includes(id)) return bundledCity(id);
  const folder = resolve(name.replace(/^~(?=\/)/, homedir()));
  if (isCityFolder(folder)) return cityInFolder(folder);
  throw new UsageError(
    `"${name}" is not a city. Give a folder that "tocsin city create" made, or one of: ${bundledCities().join(', ')}.`,
  );
}
