import { Gazetteer } from '../../domain/city/gazetteer.ts';
import {
  areasSchema,
  citySchema,
  landmarksSchema,
  neighborhoodsSchema,
  streetsSchema,
  zipsSchema,
} from '../../domain/city/gazetteer-data.ts';
import type { City } from '../../domain/city/locate.ts';
import { type PackedShapes, ShapeIndex, unpackShapes } from '../../domain/city/polygons.ts';
import { WorldGazetteer } from '../../domain/world/gazetteer.ts';
import { readCsv, readData, readYaml } from '../../platform/files/bundled/data-files.ts';

function lazyShapes(file: string): () => ShapeIndex {
  let index: ShapeIndex | undefined;
  return () => {
    index ??= readData(file, (text) => new ShapeIndex(unpackShapes(JSON.parse(text) as PackedShapes)));
    return index;
  };
}

let world: WorldGazetteer | undefined;

function loadWorld(): WorldGazetteer {
  world ??= readData('world/places.tsv', (table) => new WorldGazetteer(table));
  return world;
}

export function loadCity(): City {
  const gazetteer = new Gazetteer({
    city: readYaml('places/city.yaml', citySchema),
    neighborhoods: readCsv('places/neighborhoods.csv', neighborhoodsSchema),
    landmarks: readCsv('places/landmarks.csv', landmarksSchema),
    streets: readCsv('places/streets.csv', streetsSchema),
    areas: readCsv('boundaries/areas.csv', areasSchema),
    zips: readCsv('boundaries/zips.csv', zipsSchema),
  });
  return {
    gazetteer,
    areaShapes: lazyShapes('boundaries/area-shapes.json'),
    zipShapes: lazyShapes('boundaries/zip-shapes.json'),
    world: loadWorld,
  };
}

export function citySubreddits(): string[] {
  const city = readYaml('places/city.yaml', citySchema);
  const places = [city, ...Object.values(city.boroughs), ...readCsv('places/neighborhoods.csv', neighborhoodsSchema)];
  return [...new Set(places.flatMap(({ subreddits }) => subreddits))];
}
