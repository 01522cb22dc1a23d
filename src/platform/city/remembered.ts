// How a home remembers its city. Postgres has the truth, for workers on any machine. The home's folder has a copy, for
// commands that start no server.
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import type { City } from '../../domain/city/current.ts';
import { TocsinError } from '../../domain/errors.ts';
import type { Report } from '../report.ts';
import { bundledCity, cityInFolder, customCity, defaultCityId, isCityFolder } from './folder.ts';

const HOME_FILE = 'remembered-city.json';

/** Only its id, for a city that Tocsin ships, so that an upgrade brings its better data. */
export interface RememberedCity {
  id: string;
  folder?: string;
  host?: string;
  hash?: string;
  files?: Record<string, string>;
}

export function toRemember({ id, folder, custom }: City): RememberedCity {
  return { id, ...(custom && { folder, ...custom }) };
}

/** Its days were counted in its time zone, so that can't change either. */
export function isSameCity(one: City, other: City): boolean {
  return one.id === other.id && one.timeZone === other.timeZone && one.country === other.country;
}

export function asRemembered({ id, folder = '', host, files }: RememberedCity): City {
  return files ? customCity(folder, files, host) : bundledCity(id);
}

/** With the edits that have been made to its folder, if that is still there and can be used. */
export function recall(remembered: RememberedCity, report: Report): City {
  const kept = asRemembered(remembered);
  if (kept.custom?.host !== hostname() || !isCityFolder(kept.folder)) return kept;
  try {
    const edited = cityInFolder(kept.folder);
    if (isSameCity(edited, kept)) return edited;
    report(`${kept.folder} now has another id, time zone or country, which needs a new home.`);
  } catch (error) {
    if (!(error instanceof TocsinError)) throw error;
    report(error.message);
  }
  report(`This home keeps its earlier copy of ${kept.name}.`);
  return kept;
}

export function readHomeCity(home: string): RememberedCity | undefined {
  const path = join(home, HOME_FILE);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
}

export function writeHomeCity(home: string, city: City): void {
  const path = join(home, HOME_FILE);
  if (!existsSync(home)) return;
  if (!city.custom && city.id === defaultCityId()) {
    if (existsSync(path)) rmSync(path, { force: true });
    return;
  }
  const text = JSON.stringify(toRemember(city));
  if (existsSync(path) && readFileSync(path, 'utf8') === text) return;
  writeFileSync(`${path}.${process.pid}`, text);
  renameSync(`${path}.${process.pid}`, path);
}
