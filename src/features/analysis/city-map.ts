import type { z } from 'zod';
import { boundaries } from '../../domain/city/map.ts';
import { readData } from '../../platform/files/bundled/data-files.ts';

let map: z.infer<typeof boundaries> | undefined;

/** The boroughs and the map areas, simplified for a screen. Exterior rings run clockwise, as d3-geo needs. */
export function cityMap(): z.infer<typeof boundaries> {
  map ??= readData('boundaries/map.geojson', (text) => boundaries.parse(JSON.parse(text)));
  return map;
}
