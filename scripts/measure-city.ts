// Measures a city's place names on texts whose true position is known, such as the titles of rental listings.
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { useCity } from '../src/domain/city/current.ts';
import { quickHash } from '../src/domain/hash.ts';
import { loadAnalyzer } from '../src/features/analysis/analyzer.ts';
import { cityMap } from '../src/features/analysis/city-map.ts';
import { cityNamed } from '../src/platform/city/folder.ts';

const [city, file, showErrors] = process.argv.slice(2);
if (!city || !file) {
  console.error(
    'Usage: npx tsx scripts/measure-city.ts CITY FILE.csv [--errors]. The columns are id, name, latitude and longitude.',
  );
  process.exit(2);
}
useCity(cityNamed(city));
const analyzer = loadAnalyzer();

/** Two areas are next to each other if their outlines on the map share a point. */
const corners = new Map(
  cityMap().features.map(({ properties, geometry }) => [
    properties.name,
    new Set(geometry.coordinates.flat(2).map(String)),
  ]),
);
const touch = (one: string, other: string): boolean =>
  [...(corners.get(one) ?? [])].some((corner) => corners.get(other)?.has(corner));

function areaOf(text: string, hints: object): string | undefined {
  const { borough, neighborhood } = analyzer.locate({ text, hints, observation: null });
  return neighborhood === null ? undefined : analyzer.areaOf(borough, neighborhood);
}

const rows = parse<Record<string, string>>(readFileSync(file), { columns: true, bom: true });
for (const [half, split] of ['development', 'held out'].entries()) {
  const own = rows.filter(({ id = '' }) => ((quickHash(id) >>> 8) & 1) === half);
  const placed = own.flatMap(({ name = '', latitude, longitude }) => {
    const [found, truth] = [areaOf(name, {}), areaOf('', { latitude: Number(latitude), longitude: Number(longitude) })];
    return found && truth ? { name, found, truth, isNear: touch(found, truth) } : [];
  });
  const share = (count: number, of: number): string => `${((100 * count) / of).toFixed(1)}%`;
  console.log(
    `${split}: ${own.length} texts, ${share(placed.length, own.length)} placed. Of those, ` +
      `${share(placed.filter(({ found, truth }) => found === truth).length, placed.length)} lie in that area, and ` +
      `${share(placed.filter(({ isNear }) => isNear).length, placed.length)} in it or next to it.`,
  );
  if (showErrors && half === 0)
    for (const { name, found, truth } of placed.filter(({ isNear }) => !isNear))
      console.log(`  ${found}, not ${truth}: ${name}`);
}
