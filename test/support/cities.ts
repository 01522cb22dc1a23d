import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCity } from '../../src/features/cities/create.ts';
import { cityInFolder } from '../../src/platform/city/folder.ts';
import { tempFolder } from './fixtures.ts';

export const NAMES = ['Tarnwick', 'Loop', 'Austin', 'Douglas', 'Old Town', 'Quillby & Fenmoor', 'Zelkova', 'Ombrey'];

/** Squares of 0.02 degrees in rows of four, whose south-west corner is the origin. */
export function grid(properties = NAMES.map((name) => ({ name })), [west, south] = [-1.6, 53.8]) {
  const features = properties.map((own, index) => {
    const [x, y] = [west + 0.02 * (index % 4), south + 0.02 * Math.floor(index / 4)];
    const ring = [
      [x, y],
      [x + 0.02, y],
      [x + 0.02, y + 0.02],
      [x, y + 0.02],
      [x, y],
    ];
    return { type: 'Feature', properties: own, geometry: { type: 'Polygon', coordinates: [ring] } };
  });
  return { type: 'FeatureCollection', features };
}

/** Makes a fictional English city. `sources` is the text of its sources.yaml. */
export async function newCity({ areas = grid(), sources = undefined, ...options } = {}) {
  const parent = tempFolder();
  const [file, folder] = [join(parent, 'areas.geojson'), join(parent, 'city')];
  writeFileSync(file, typeof areas === 'string' || Buffer.isBuffer(areas) ? areas : JSON.stringify(areas));
  const reports = [];
  const given = { name: 'Eastmere', timeZone: 'Europe/London', country: 'GB', subreddits: ['eastmere'], ...options };
  const summary = await createCity(folder, { ...given, areas: file }, (line) => reports.push(line));
  if (sources) writeFileSync(join(folder, 'sources.yaml'), sources);
  return { folder, summary, reports, city: cityInFolder(folder) };
}
