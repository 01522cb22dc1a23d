import type { z } from 'zod';
import { readData } from '../../platform/files/bundled/data-files.ts';
import { zipBoundaries } from './zip-boundaries.ts';

let map: z.infer<typeof zipBoundaries> | undefined;

/** The modified ZIP areas, simplified for a screen. */
export function zipMap(): z.infer<typeof zipBoundaries> {
  map ??= readData('boundaries/zip-map.geojson', (text) => zipBoundaries.parse(JSON.parse(text)));
  return map;
}
