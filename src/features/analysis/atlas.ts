import * as z from 'zod';
import { type City, currentCity, perCity } from '../../domain/city/current.ts';
import { Gazetteer } from '../../domain/city/gazetteer.ts';
import {
  areasSchema,
  landmarksSchema,
  type NeighborhoodRow,
  neighborhoodsSchema,
  streetsSchema,
  zipsSchema,
} from '../../domain/city/gazetteer-data.ts';
import type { Atlas } from '../../domain/city/locate.ts';
import { ShapeIndex, unpackShapes } from '../../domain/city/polygons.ts';
import { WorldGazetteer } from '../../domain/world/gazetteer.ts';
import { readCityFile } from '../../platform/city/folder.ts';
import { readData } from '../../platform/files/bundled/data-files.ts';

const shapesSchema = z.record(z.string(), z.array(z.string())).transform(unpackShapes);

let world: WorldGazetteer | undefined;

export function loadWorld(): WorldGazetteer {
  world ??= readData('world/places.tsv', (table) => new WorldGazetteer(table));
  return world;
}

export function neighborhoodsOf(city: City): NeighborhoodRow[] {
  return readCityFile(city, 'neighborhoods', neighborhoodsSchema);
}

function once<Value>(load: () => Value): () => Value {
  let loaded: { value: Value } | undefined;
  return () => {
    loaded ??= { value: load() };
    return loaded.value;
  };
}

export const loadAtlas = perCity((city): Atlas => {
  const gazetteer = new Gazetteer({
    city,
    neighborhoods: neighborhoodsOf(city),
    landmarks: readCityFile(city, 'landmarks', landmarksSchema, []),
    streets: readCityFile(city, 'streets', streetsSchema, []),
    areas: readCityFile(city, 'areas', areasSchema),
    zips: readCityFile(city, 'zips', zipsSchema, []),
  });
  return {
    gazetteer,
    areaShapes: once(() => new ShapeIndex(readCityFile(city, 'areaShapes', shapesSchema))),
    zipShapes: once(() => {
      const shapes = readCityFile(city, 'zipShapes', shapesSchema, {});
      return shapes.length > 0 ? new ShapeIndex(shapes) : undefined;
    }),
    world: loadWorld,
  };
});

export function citySubreddits(): string[] {
  const city = currentCity();
  const places = [city, ...Object.values(city.districts), ...neighborhoodsOf(city)];
  return [...new Set(places.flatMap(({ subreddits }) => subreddits))];
}
