// What Tocsin knows of words and of the world, for making a city.
import { gunzipSync } from 'node:zlib';
import * as z from 'zod';
import type { Point } from '../../domain/city/making/points.ts';
import type { NameKnowledge } from '../../domain/city/making/risky-names.ts';
import { ShapeIndex, unpackShapes } from '../../domain/city/polygons.ts';
import { keyOf } from '../../domain/world/gazetteer.ts';
import { bundledCities, bundledCity } from '../../platform/city/folder.ts';
import { readBytes, readData } from '../../platform/files/bundled/data-files.ts';
import { loadWorld, neighborhoodsOf } from '../analysis/index.ts';

/** A state counts as near if it comes this close, in degrees of latitude: about 130 km. */
const NEAR_DEGREES = 1.2;

function wordList(file: string): Set<string> {
  return readBytes(`words/${file}`, (bytes) => new Set(gunzipSync(bytes).toString().split('\n')));
}

export function nameKnowledge(id: string, state: string): NameKnowledge {
  const others = bundledCities().filter((other) => other !== id);
  return {
    commonWords: wordList('common-words.txt.gz'),
    personalNames: wordList('personal-names.txt.gz'),
    world: loadWorld(),
    otherCities: new Set(others.flatMap((other) => neighborhoodsOf(bundledCity(other)).map(({ name }) => keyOf(name)))),
    state,
  };
}

/** The US state that most of the points are in, and the states around them. */
export function statesAt(points: Point[]): { state: string | undefined; nearby: string[] } {
  const packed = readData('world/us-states.json', (text) =>
    z.record(z.string(), z.array(z.string())).parse(JSON.parse(text)),
  );
  const index = new ShapeIndex(unpackShapes(packed));
  const own = points.flatMap(({ latitude, longitude }) => index.idAt(latitude, longitude) ?? []);
  const count = (state: string): number => own.filter((each) => each === state).length;
  const [state] = [...new Set(own)].sort((a, b) => count(b) - count(a));
  const steps = Array.from({ length: 21 }, (_, step) => (step / 10 - 1) * NEAR_DEGREES);
  const [{ latitude, longitude } = { latitude: 0, longitude: 0 }] = points.slice(points.length >> 1);
  const around = steps.flatMap((north) =>
    steps
      .filter((east) => Math.hypot(north, east) <= NEAR_DEGREES)
      .flatMap((east) => index.idAt(latitude + north, longitude + east / Math.cos((latitude * Math.PI) / 180)) ?? []),
  );
  return { state, nearby: [...new Set([...own, ...around])].sort() };
}
